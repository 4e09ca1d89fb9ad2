import { ownOrigin, wrapListener } from '../next/server';
import { fetchOwn } from '../routing/own-site';

const NOT_A_PAGE = /^\/(?:_|api\/|wp-)|\.\w+(?:\?|$)/;

/** No webhook may reach a developer's machine, so each page first asks WordPress what has changed. */
export function catchUpBeforeEachPage(): void {
  const origin = ownOrigin();
  if (!origin) return;
  wrapListener(origin, (next) => async (request, response) => {
    if (request.method === 'GET' && !NOT_A_PAGE.test(request.url ?? ''))
      await fetchOwn('/api/health').then((answer) => answer.text(), String);
    return next(request, response);
  });
}
