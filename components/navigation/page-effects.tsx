'use client';

import { useEffect, useLayoutEffect } from 'react';

const addressOf = ({ origin, pathname, search }: Location | HTMLAnchorElement): string =>
  origin + pathname.replace(/\/$/, '') + search;

/** One listener serves every link, those in a post included. transitions.css reads what it sets. */
function noteDeparture(event: MouseEvent): void {
  const link = (event.target as Element).closest('a');
  if (!link) return;
  link.closest<HTMLElement>(':popover-open')?.hidePopover();
  // The router takes a click by preventing it. So does a lightbox, which goes nowhere.
  const isRouted = event.defaultPrevented && !link.matches('.lightbox-link');
  if (!isRouted || addressOf(link) === addressOf(location)) return;
  const { dataset } = document.documentElement;
  dataset.leaving = '';
  dataset.slide = link.closest<HTMLElement>('[data-direction]')?.dataset.direction ?? 'forward';
}

function endDeparture(): void {
  delete document.documentElement.dataset.leaving;
}

/** An open menu would cover whatever the keyboard reaches after it. */
function closeMenusLeftBehind({ key }: KeyboardEvent): void {
  if (key !== 'Tab') return;
  const left = document.querySelector<HTMLElement>('.masthead :popover-open:not(:focus-within)');
  left?.hidePopover();
}

/** The menus are in the layout, which is rendered once for all addresses. */
function markCurrentLinks(): void {
  for (const link of document.querySelectorAll<HTMLAnchorElement>('.main-menu a, .footer-menu a')) {
    link.ariaCurrent = !link.hash && addressOf(link) === addressOf(location) ? 'page' : null;
  }
}

export function PageEffects(): null {
  useEffect(markCurrentLinks);
  useLayoutEffect(() => {
    addEventListener('click', noteDeparture);
    addEventListener('keyup', closeMenusLeftBehind);
    // A plugin's page is a document of its own, and Back may show this one as it was left.
    addEventListener('pageshow', endDeparture);
    return () => {
      removeEventListener('click', noteDeparture);
      removeEventListener('keyup', closeMenusLeftBehind);
      removeEventListener('pageshow', endDeparture);
      endDeparture();
    };
  }, []);
  return null;
}
