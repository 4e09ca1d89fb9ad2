import type { ReactNode } from 'react';
import type { EntryRoute, Translate } from '@/lib/client';
import { Icon } from '../chrome/icon';
import { Anchor } from '../content/elements';

/** The posts before and after this one. */
export function Neighbours({ route, t }: { route: EntryRoute; t: Translate }): ReactNode {
  const { previous, next } = route;
  if (!previous && !next) return null;
  return (
    <nav
      aria-label={t('morePosts')}
      className="in-prose mt-10 grid grid-cols-2 gap-8 border-t border-ink pt-6 print:hidden"
    >
      {previous && (
        <Anchor href={previous.href} rel="prev" data-direction="back" className="hover:text-accent">
          <span className="eyebrow mb-2 flex items-center gap-1.5">
            <Icon name="back" />
            {t('previous')}
          </span>
          <span className="headline block text-xl/tight">{previous.label || t('untitled')}</span>
        </Anchor>
      )}
      {next && (
        <Anchor href={next.href} rel="next" className="col-start-2 text-end hover:text-accent">
          <span className="eyebrow mb-2 flex items-center justify-end gap-1.5">
            {t('next')}
            <Icon name="forward" />
          </span>
          <span className="headline block text-xl/tight">{next.label || t('untitled')}</span>
        </Anchor>
      )}
    </nav>
  );
}
