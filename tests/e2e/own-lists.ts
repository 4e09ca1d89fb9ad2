// The list of theme/site.ts's category-listed.tsx, wherever that fork runs.
import { expect } from '@playwright/test';

export const LISTED = { slug: 'listed', title: 'Listed', categories: ['listed'] };

type Get = (path: string) => Promise<{ status: number; html: string }>;

/** WordPress's own archive has one page. The list needs three posts. */
export async function expectOwnList(get: Get, pastTheEnd = 404) {
  for (const [path, count] of Object.entries({ '': 2, '?size=other': 2, '?size=one': 1, 'page/3/?size=one': 1 })) {
    const { status, html } = await get(`/category/listed/${path}`);
    expect([status, /Listed (\d) of/.exec(html)?.[1]], path).toEqual([200, `${count}`]);
  } // prettier-ignore
  const { status, html } = await get('/category/listed/page/99/');
  expect([status, /Listed \d/.test(html)]).toEqual([pastTheEnd, false]);
}
