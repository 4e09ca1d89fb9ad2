// With `accounts`, what takes a reader who is logged in past every cache. next.config.ts imports this file, so it cannot use `@/`.
import type { Rewrite } from '../next/config-types';
import { ACTION_HEADER } from '../next/headers';
import { READER_COOKIE } from '../security/session';
import { RELAY_ROUTE } from './paths';
import { FEED_PATH } from './rewrites';
import { IN_REACT } from './theme-paths';

/** All but the engine's routes, files and feeds, which are the same for everyone. A query's segment begins with a tilde too. */
const PAGE = `(?!api/|_next/|wp-(?:admin|content|includes|json)(?:/|$)|~(?!q-)|${FEED_PATH}/?$|.*\\.(?!html?$)\\w+$).*`;

const READERS_PAGE = new RegExp(`^/${PAGE}$`);

export const isReadersPage = (path: string): boolean => READERS_PAGE.test(path);

/** `notOwn` is a lookahead that leaves the developer's routes alone. */
export const readerRewrite = (notOwn: string): Rewrite => ({
  source: `/(${notOwn}${PAGE})`,
  destination: RELAY_ROUTE,
  has: [{ type: 'cookie', key: READER_COOKIE }],
  missing: [
    { type: 'header', key: ACTION_HEADER },
    { type: 'query', key: IN_REACT },
  ],
});
