import { expect } from '@playwright/test';
import { startVarnish } from '../../../scripts/support/servers';
import { findOnPath } from '../../../wordpress/local/parts/tools';
import { freePort } from './machine';
import { startProxy } from './proxy';
import { visit } from './site';
import { type StackOptions, startStack } from './stack';

export const VARNISH = findOnPath('varnishd');

/** A stack whose readers come by `url`, through Varnish with the documented VCL. */
export async function startBehindVarnish(options: StackOptions) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  // Varnish needs the site's port, and so starts after it.
  const purges = await startProxy(() => url);
  purges.fault = ({ response }) => response.end();
  const env = { OFFPRINT_CDN: 'varnish', OFFPRINT_CDN_URL: purges.url };
  const stack = await startStack({ ...options, env });
  const varnish = await startVarnish(VARNISH!, port, [stack.site.url, stack.site.url]);
  await expect.poll(() => visit(url).then(({ status }) => status, String)).toBe(200);
  purges.fault = undefined;
  return { stack, url, stop: () => Promise.all([stack.stop(), purges.stop(), varnish.stop()]) };
}

/** A hit names two transactions. */
export const isVarnishHit = (headers: Headers) => headers.get('x-varnish')!.includes(' ');
