'use client';

import { type KeyboardEvent, lazy, type MouseEvent, type ReactNode } from 'react';
import { Suspense, useRef, useState } from 'react';
import type { Labels } from '@/lib/client';
import { Icon } from '../chrome/icon';
import { Secondary } from '../chrome/secondary';
import type { SuggestionLabels } from './suggestions';

const Suggestions = lazy(() => import('./suggestions'));

interface SearchDialogProps {
  labels: SuggestionLabels & Labels<'search' | 'searchPlaceholder' | 'searchFullText' | 'close'>;
  action: string;
  maxLength: number;
}

/** Arrows walk the suggestions; typing goes back to the field. */
function handleKey(event: KeyboardEvent<HTMLDialogElement>): void {
  const { key, currentTarget: dialog } = event;
  if (event.nativeEvent.isComposing) return;
  const stops = [...dialog.querySelectorAll<HTMLElement>('input, li:not([inert]) a')];
  const step = { ArrowDown: 1, ArrowUp: -1 }[key];
  if (step) {
    event.preventDefault();
    stops.at((stops.indexOf(event.target as HTMLElement) + step) % stops.length)?.focus();
  }
  if (/^(?:\S|Backspace)$/.test(key)) stops[0]?.focus();
  // A search field would take the first Escape to clear itself.
  if (key === 'Escape') dialog.close();
}

function handleClick({ target, currentTarget: dialog }: MouseEvent<HTMLDialogElement>): void {
  if (target === dialog || (target as Element).closest('a, [type=button]')) dialog.close();
}

/** Without JavaScript, a popover with a plain form. With it, a modal dialog that suggests titles. */
export function SearchDialog({ labels, action, maxLength }: SearchDialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  // Null until first use, so that nothing of the search is loaded before then.
  const [query, setQuery] = useState<string | null>(null);

  function open(event: MouseEvent): void {
    event.preventDefault();
    dialog.current?.showModal();
    dialog.current?.querySelector('input')?.select();
    setQuery(query ?? '');
  }

  return (
    <>
      <button
        className="icon-button"
        popoverTarget="search"
        aria-label={labels.search}
        onClick={open}
      >
        <Icon name="search" />
      </button>
      <dialog
        ref={dialog}
        id="search"
        popover="auto"
        className="search-dialog"
        aria-label={labels.search}
        onKeyDown={handleKey}
        onClick={handleClick}
      >
        <form action={action}>
          <div className="search-bar">
            <Icon name="search" />
            <input
              type="search"
              name="s"
              required
              autoFocus
              autoComplete="off"
              maxLength={maxLength}
              aria-label={labels.searchPlaceholder}
              placeholder={labels.searchPlaceholder}
              onChange={(event) => setQuery(event.target.value.trim())}
            />
            <button
              type="button"
              className="icon-button"
              popoverTarget="search"
              popoverTargetAction="hide"
              aria-label={labels.close}
            >
              <Icon name="close" />
            </button>
          </div>
          {query !== null && (
            <Secondary>
              <Suspense>
                <Suggestions query={query} labels={labels} />
              </Suspense>
            </Secondary>
          )}
          <button className="search-submit">
            {labels.searchFullText}
            <Icon name="forward" />
          </button>
        </form>
      </dialog>
    </>
  );
}
