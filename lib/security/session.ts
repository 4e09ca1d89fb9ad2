// A reader's login. The site keeps nothing of it (the plugin's side is wordpress/plugin/src/Accounts/Session.php).
import { getConfig } from '../config';
import { getChoices } from '../config/choices';
import { readToken } from './token';

/** A CDN must pass on each request that has it. */
export const READER_COOKIE = 'offprint_reader';

/** With it, WordPress starts or ends a session. */
export const SESSION_HEADER = 'x-offprint-session';

function valuesIn(headers: Pick<Headers, 'get'>): string[] {
  if (!getChoices().accounts) return [];
  return (headers.get('cookie') ?? '').split(';').flatMap((cookie) => {
    const [name, value = ''] = cookie.trim().split('=');
    return name === READER_COOKIE ? value : [];
  });
}

/** Whatever it holds, such a request has come past the caches. */
export const hasReaderCookie = (headers: Pick<Headers, 'get'>): boolean =>
  valuesIn(headers).length > 0;

/** Only one that WordPress has signed, so that a made-up cookie costs it nothing. It may have ended it since. */
export const sessionIn = (headers: Pick<Headers, 'get'>): string | undefined =>
  valuesIn(headers).find((value) => readToken('session', value, getConfig().secret));

/** `said` is a token and when its cookie expires, or `-` for no session. */
export function toSessionCookie(said: string): string {
  const [, token = '', expires = '1'] = /^([\w.-]{2,}) (\d+)$/.exec(said) ?? [];
  return [
    `${READER_COOKIE}=${token}; Path=/; HttpOnly; SameSite=Lax`,
    ...(getConfig().siteUrl.startsWith('https:') ? ['Secure'] : []),
    ...(expires === '0' ? [] : [`Expires=${new Date(Number(expires) * 1000).toUTCString()}`]),
  ].join('; ');
}
