import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { startFunction } from './vercel';

type Condition = { type: string; key: string; value?: string };
type Instance = Awaited<ReturnType<typeof startFunction>>;

interface Route {
  src: string;
  dest?: string;
  handle?: string;
  headers?: Record<string, string>;
  has?: Condition[];
  missing?: Condition[];
  middlewarePath?: string;
}

/** Takes a request through the routes of a build, in their order, to the function that they name. */
export function createRouter(output: string, start: (route: string) => Promise<Instance>) {
  const { routes } = JSON.parse(readFileSync(join(output, 'config.json'), 'utf8')) as {
    routes: Route[];
  };
  const instances = new Map<string, Promise<Instance>>();
  const instanceOf = (route: string) =>
    instances.get(route) ?? instances.set(route, start(route)).get(route)!;
  const isFunction = (path: string) => existsSync(join(output, 'functions', `${path}.func`));

  return async function send(path: string, init: RequestInit = {}) {
    const headers = new Headers({ ...init.headers, 'x-vercel-id': 'test' });
    let url = new URL(path, 'http://router');
    const holds = ({ type, key, value = '.*' }: Condition) => {
      const cookies = new URLSearchParams(headers.get('cookie')?.replaceAll('; ', '&'));
      const given = (type === 'header' ? headers : type === 'cookie' ? cookies : url.searchParams).get(key); // prettier-ignore
      return given !== null && new RegExp(`^${value}$`).test(given);
    };

    let phase = 'first';
    let hasRunMiddleware = false;
    let robots: string | undefined;
    for (const { src, dest, handle, has = [], missing = [], middlewarePath, ...route } of routes) {
      phase = handle ?? phase;
      if (phase !== 'first' && isFunction(decodeURI(url.pathname))) break;
      if (handle || !['first', 'filesystem', 'rewrite'].includes(phase)) continue;
      const match = new RegExp(`^${src}$`, 'i').exec(url.pathname);
      if (!match || !has.every(holds) || missing.some(holds)) continue;
      robots = route.headers?.['x-robots-tag'] ?? robots;
      if (middlewarePath && !hasRunMiddleware) {
        hasRunMiddleware = true;
        const answer = await (
          await instanceOf(middlewarePath)
        ).get(path, { method: init.method, headers });
        const rewritten = answer.headers.get('x-middleware-rewrite');
        if (rewritten) url = new URL(rewritten, url);
        else if (!answer.headers.has('x-middleware-next')) return answer;
      } else if (dest) {
        const filled = dest.replace(
          /\$(\d|[a-z]+)/gi,
          (_, name) => match[+name] ?? match.groups?.[name] ?? '',
        );
        url = new URL(filled.includes('?') ? filled : filled + url.search, url);
      }
    }

    // The function gets the reader's own URL with the route's parameters added, and its route in headers.
    const instance = await instanceOf(decodeURI(url.pathname));
    const routed = instance.routed(url.searchParams.get('nxtPuri') ?? undefined);
    const added = new URLSearchParams([...url.searchParams].filter(([key]) => /^nxtP/.test(key)));
    const given = added.size > 0 ? `${path}${path.includes('?') ? '&' : '?'}${added}` : path;
    const answer = await instance.get(given, { ...init, headers: { ...Object.fromEntries(headers), ...routed } }); // prettier-ignore
    if (!robots) return answer;
    return { ...answer, headers: new Headers([...[...answer.headers].filter(([name]) => name !== 'x-robots-tag'), ['x-robots-tag', robots]]) }; // prettier-ignore
  };
}
