import { type ReactNode, ViewTransition } from 'react';
import type { Entry, Translate } from '@/lib/client';
import { Html } from '../content/html';

/** The one element that morphs between a list and the article. Use it once for a post on a page. */
export function Title({ entry, t }: { entry: Entry; t: Translate }): ReactNode {
  return (
    <ViewTransition name={`title-${entry.id}`} share="title" default="none">
      <span className="block">
        {entry.title.text ? <Html tree={entry.title.tree} /> : t('untitled')}
      </span>
    </ViewTransition>
  );
}
