import type { IncomingMessage } from 'node:http';
import { runningPageCache } from '../cache/page-cache';
import { storage } from '../cache/storage';
import { type Visit, VISIT_HEADER, visits } from '../cache/visits';
import { usesTheme } from '../config/choices';
import { warn } from '../config/process';
import { RSC_HEADER } from '../next/headers';
import { Rules } from '../next/rules';
import { type Listener, ownOrigin, wrapListener } from '../next/server';
import { IN_REACT, inReact, withSlash } from '../routing/theme-paths';
import { pathOf } from '../routing/uri';
import { followIfActing } from './acting';
import { addressOf, JunkGuard } from './junk';
import { send } from './packed';
import { type Ready, ReadyAnswers } from './ready';
import { markIfTooLarge } from './too-large';
import { warmer } from './warming';

/** Unlike the ids of the site's own requests, these need not be secret: a reader's is always replaced. */
const READERS = 'reader-';

/** The theme's page is cached for one spelling, and the other is a redirect. */
const spelt = (address: string | undefined, { url = '' }: IncomingMessage): string | undefined =>
  address && usesTheme() && pathOf(url).endsWith('/') ? withSlash(address) : address;

/** The theme's route asks for the page in React as it renders, so that is another render. */
function renderFor(request: IncomingMessage, address = addressOf(request)): string | undefined {
  const isReact = request.url!.includes(IN_REACT) || RSC_HEADER in request.headers;
  return address && usesTheme() && isReact ? inReact(address) : address;
}

function before(next: Listener, answers: ReadyAnswers): Listener {
  const guard = new JunkGuard();
  const addresses = new WeakMap<Ready, string | undefined>();
  let count = 0;

  async function passOn(visit: Visit, ...[request, response]: Parameters<Listener>): Promise<void> {
    if (visit.address) await runningPageCache()?.finishRenderOf(visit.address);
    await next(request, response);
  }

  return async (request, response) => {
    const claimed = request.headers[VISIT_HEADER];
    const own =
      typeof claimed === 'string' && !claimed.startsWith(READERS) && visits().get(claimed);
    if (own) return passOn(Object.assign(own, { address: renderFor(request) }), request, response);

    const hasBody = request.method !== 'GET' && request.method !== 'HEAD';
    if (hasBody && addressOf(request)) await markIfTooLarge(request);

    const key = answers.keyOf(request);
    const ready = key && (await answers.find(key));
    if (ready) {
      send(ready, request, response);
      if (!('page' in ready)) return;
      if (!addresses.has(ready)) addresses.set(ready, spelt(addressOf(request), request));
      const address = addresses.get(ready);
      if (address) warmer().noteRead(address, ready.page);
      return;
    }

    const address = addressOf(request);
    const serve = async (): Promise<Visit> => {
      const id = READERS + count++;
      const visit: Visit = { address: renderFor(request, address) };
      request.headers[VISIT_HEADER] = id;
      visits().set(id, visit);
      const answer = (): Promise<void> =>
        passOn(visit, request, response).finally(() => visits().delete(id));
      const acts = address ? await followIfActing(response, answer) : await answer();
      if (key && !acts) answers.note(key, visit, response);
      if (address && visit.page) warmer().noteRead(spelt(address, request)!, visit.page);
      return visit;
    };
    await (address ? guard.admit(address, response, serve) : serve());
  };
}

/** Answers cache hits itself, holds back floods of junk, and hands the rest on to Next.js. */
export function standBeforeNext(): void {
  const origin = ownOrigin();
  if (!origin) return;
  let answers: ReadyAnswers;
  try {
    answers = new ReadyAnswers(new Rules(), storage().purgeLog);
  } catch (error) {
    return warn("The build's routes cannot be read, so Next.js answers every request.", error);
  }

  wrapListener(origin, (next) => {
    const listener = before(next, answers);
    return (request, response) =>
      listener(request, response).catch((error) => {
        warn(`${request.url} failed before Next.js.`, error);
        if (!response.headersSent) response.writeHead(500).end();
      });
  });
}
