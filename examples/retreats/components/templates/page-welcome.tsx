import type { ReactNode } from 'react';
import { Layouts } from '@/lib';
import { FieldContent, FieldImage, FieldLink } from '../content/fields';
import type { EntryProps } from '../hierarchy';

export default function Welcome({ route: { entry, fields } }: EntryProps): ReactNode {
  return (
    <article data-post-id={entry.id}>
      <Layouts
        rows={fields?.__typename === 'Page' ? fields.landing?.sections : null}
        components={{
          LandingSectionsHeroLayout: ({ heading, picture, button }) => (
            <section className="in-wide grid justify-items-start gap-6 py-16">
              <h1 className="headline text-title">{heading}</h1>
              <FieldImage field={picture} leads />
              <FieldLink field={button} className="button" />
            </section>
          ),
          LandingSectionsTextLayout: ({ body }) => <FieldContent html={body} />,
        }}
      />
    </article>
  );
}
