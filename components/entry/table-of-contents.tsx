import type { ReactNode } from 'react';
import type { PreparedContent, Translate } from '@/lib/client';
import { Icon } from '../chrome/icon';
import { ContentLink } from '../content/content-link';

const FEWEST_WORDS = 400;
const FEWEST_HEADINGS = 3;
/** A longer list starts closed, or it would push the article off the screen. */
const MOST_SHOWN_OPEN = 8;

/** The top two levels of a long post's headings. */
export function TableOfContents({
  content,
  t,
}: {
  content: PreparedContent;
  t: Translate;
}): ReactNode {
  const levels = [...new Set(content.headings.map(({ level }) => level))].sort().slice(0, 2);
  const headings = content.headings.filter(({ level }) => levels.includes(level));
  if (content.words < FEWEST_WORDS || headings.length < FEWEST_HEADINGS) return null;
  return (
    <nav aria-label={t('contents')} className="in-prose mb-6 border-y border-rule print:hidden">
      <details open={headings.length <= MOST_SHOWN_OPEN} className="group">
        <summary className="eyebrow flex items-center justify-between py-3.5 group-open:*:rotate-180">
          {t('contents')}
          <Icon name="down" />
        </summary>
        <ol className="gap-8 pb-4 font-serif text-lg/snug sm:columns-2">
          {headings.map(({ id, text, level }) => (
            <li key={id} className={level === levels[0] ? undefined : 'ps-4 text-muted'}>
              <ContentLink
                href={`#${encodeURIComponent(id)}`}
                className="block break-inside-avoid py-1 hover:text-accent"
              >
                {text}
              </ContentLink>
            </li>
          ))}
        </ol>
      </details>
    </nav>
  );
}
