import { getConfig } from '../config';
import { ownOrigin } from '../next/server';

/** Lets a request past Vercel's deployment protection. */
export function bypassHeaders(): Record<string, string> {
  const secret = process.env.VERCEL_AUTOMATION_BYPASS_SECRET;
  return secret ? { 'x-vercel-protection-bypass': secret } : {};
}

/** Asks the site itself. A server may be unable to reach its own public address, so Next.js notes where it listens. */
export function fetchOwn(path: string, init: RequestInit = {}, origin?: string): Promise<Response> {
  const own = (!process.env.VERCEL && ownOrigin()?.origin) || origin;
  // No redirect is followed, since it could take the secret elsewhere.
  const headers = { ...Object.fromEntries(new Headers(init.headers)), ...bypassHeaders() };
  const options = { ...init, redirect: 'manual', headers } as const;
  return fetch((own ?? getConfig().siteUrl) + path, options);
}

/** A reader's headers for `fetchOwn`, so that the limits count for them. */
export const onBehalfOf = (reader: Headers): Headers =>
  new Headers([...reader].filter(([name]) => /^(?:cookie|x-forwarded-for|user-agent|accept-language)$/.test(name))); // prettier-ignore
