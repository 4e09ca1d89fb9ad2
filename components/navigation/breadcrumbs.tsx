import type { ReactNode } from 'react';
import { type Link, type Site, translator } from '@/lib/client';
import { Anchor } from '../content/elements';

export function Breadcrumbs({ links, site }: { links: Link[]; site: Site }): ReactNode {
  const t = translator(site.language);
  return (
    <nav aria-label={t('breadcrumbs')} data-direction="back" className="mb-4 print:hidden">
      <ol className="eyebrow flex flex-wrap justify-center">
        {[{ label: t('home'), href: site.homeHref }, ...links].map(({ label, href }, index) => (
          <li
            key={index}
            className="min-w-0 not-first:before:mx-2.5 not-first:before:opacity-50 not-first:before:content-['/'_/_''] not-first:last:text-accent"
          >
            <Anchor href={href} className="inline-block max-w-full py-1 hover:underline">
              {label || t('untitled')}
            </Anchor>
          </li>
        ))}
      </ol>
    </nav>
  );
}
