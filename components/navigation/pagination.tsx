import { Fragment, type ReactNode } from 'react';
import type { Pagination as Pages, Translate } from '@/lib/client';
import { Icon } from '../chrome/icon';
import { Anchor } from '../content/elements';

const STEP = 'flex min-h-11 items-center gap-2 hover:text-accent';

/** The pages of an archive, or of one long post. */
export function Pagination({ pagination, t }: { pagination: Pages; t: Translate }): ReactNode {
  const { page, totalPages, links } = pagination;
  if (totalPages < 2) return null;
  const [previous, next] = [page - 1, page + 1].map((n) => links.find((link) => link.page === n));
  return (
    <nav
      aria-label={t('pages')}
      className="mt-10 grid grid-cols-[1fr_auto_1fr] items-center text-sm font-medium print:hidden"
    >
      {previous && (
        <Anchor
          href={previous.href}
          rel="prev"
          data-direction="back"
          className={`${STEP} min-w-7 justify-self-start`}
        >
          <Icon name="back" />
          <span className="max-sm:sr-only">{t('previous')}</span>
        </Anchor>
      )}
      <ol className="col-start-2 flex flex-wrap items-center justify-center tabular-nums sm:gap-1">
        {links.map((link, index) => (
          <Fragment key={link.page}>
            {link.page > (links[index - 1]?.page ?? 0) + 1 && <li aria-hidden>…</li>}
            <li>
              <Anchor
                href={link.href}
                aria-label={t('page', { page: link.page })}
                aria-current={link.page === page ? 'page' : undefined}
                data-direction={link.page < page ? 'back' : undefined}
                className="grid h-8 min-w-8 place-items-center rounded-full px-1 hover:bg-surface aria-[current]:bg-ink aria-[current]:text-paper sm:h-10 sm:min-w-10"
              >
                {link.page}
              </Anchor>
            </li>
          </Fragment>
        ))}
      </ol>
      {next && (
        <Anchor
          href={next.href}
          rel="next"
          className={`${STEP} min-w-7 justify-end justify-self-end`}
        >
          <span className="max-sm:sr-only">{t('next')}</span>
          <Icon name="forward" />
        </Anchor>
      )}
    </nav>
  );
}
