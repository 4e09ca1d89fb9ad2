import type { ReactNode } from 'react';
import { translator } from '@/lib/client';
import type { RouteProps } from '../hierarchy';

/** Part of the page, not of the header, since it leads to this page's translations. */
export function LanguageSwitcher({ route, site }: RouteProps): ReactNode {
  const { choices } = route.translations;
  if (choices.length < 2) return null;
  return (
    <nav aria-label={translator(site.language)('languages')} className="in-wide print:hidden">
      <ul className="flex flex-wrap justify-end gap-x-5 pt-1 font-sans text-sm text-muted">
        {choices.map(({ label, href, language, isCurrent }) => (
          <li key={href}>
            <a
              href={href}
              lang={language}
              hrefLang={language}
              aria-current={isCurrent || undefined}
              className={`inline-block py-2 hover:underline ${isCurrent ? 'font-semibold text-ink' : ''}`}
            >
              {label}
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
}
