import type { ReactNode } from 'react';
import { getAdjacent, getRelated } from '@/lib';
import { Anchor } from '../content/elements';
import { FieldContent, FieldImage, FieldLink } from '../content/fields';
import { EntryBody } from '../entry/entry-body';
import type { EntryProps } from '../hierarchy';
import { detailsOf, upcoming } from '../retreats';

export default async function Retreat({ route, site }: EntryProps): Promise<ReactNode> {
  const { entry } = route;
  const details = detailsOf(entry);
  const [{ next }, related] = await Promise.all([
    getAdjacent(entry, upcoming()),
    getRelated(entry),
  ]);
  return (
    <article data-post-id={entry.id}>
      <header className="in-prose grid gap-4 py-10">
        <h1 className="headline text-title">{entry.title.text}</h1>
        <FieldImage field={details?.photo} sizes="(min-width: 45rem) 41rem, 100vw" leads />
        {details?.teachers?.nodes.map((teacher) => (
          <p key={teacher.databaseId}>
            <FieldLink field={teacher} className="underline" />
            {'teacherDetails' in teacher && `, ${teacher.teacherDetails?.role}`}
          </p>
        ))}
        <FieldLink field={details?.brochure} className="underline">
          Brochure
        </FieldLink>
      </header>
      <FieldContent html={details?.programme} />
      <EntryBody route={route} site={site} />
      <footer className="in-prose grid gap-2 underline">
        {next && <Anchor href={next.href}>{`Next: ${next.title.text}`}</Anchor>}
        {related.map(({ id, href, title }) => (
          <Anchor key={id} href={href}>{`Related: ${title.text}`}</Anchor>
        ))}
      </footer>
    </article>
  );
}
