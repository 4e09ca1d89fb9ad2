import type { ReactNode } from 'react';
import { getPageOfEntries, getTerms, translator } from '@/lib';
import { Anchor } from '../content/elements';
import type { ArchiveProps } from '../hierarchy';
import { Pagination } from '../navigation/pagination';
import { detailsOf, upcoming } from '../retreats';

export default async function Retreats({ route, site }: ArchiveProps): Promise<ReactNode> {
  const level = route.filters?.level;
  const list = level ? upcoming({ key: 'level', value: level }) : upcoming();
  const { entries, total, pagination } = await getPageOfEntries(route, { ...list, first: 3 });
  return (
    <div className="in-prose">
      <h1 className="headline pt-16 text-title">{`${total} upcoming retreats`}</h1>
      <nav aria-label="Filters" className="my-6 flex gap-4 underline">
        <Anchor href="/retreats/">All</Anchor>
        <Anchor href="/retreats/?level=beginner">For beginners</Anchor>
        {(await getTerms('practice')).map(({ slug, href, label, count }) => (
          <Anchor key={slug} href={href}>{`${label} (${count})`}</Anchor>
        ))}
      </nav>
      {entries.map((entry) => (
        <article key={entry.id} data-post-id={entry.id} className="py-3 text-xl">
          <Anchor href={entry.href}>{entry.title.text}</Anchor>
          <p className="eyebrow">{detailsOf(entry)?.starts?.slice(0, 10)}</p>
        </article>
      ))}
      <Pagination pagination={pagination} t={translator(site.language)} />
    </div>
  );
}
