// The names in links' queries that matter to WordPress and do not reach it.
import { getChoices } from '../../lib/config/choices';
import { isPassedThrough } from '../../lib/routing/paths';
import { hasVariable, withoutTracking } from '../../lib/routing/query-variables';
import { pathOf } from '../../lib/routing/uri';
import { missingParameters, readLeftOut } from '../doctor/left-out';
import type { Loss } from './causes';
import { readPage } from './page';
import type { Sides } from './sides';

/** Each costs WordPress two pages or more. */
const MAX_NAMES = 50;
const ROUNDS = 8;

const nameOf = (key: string): string => key.replace(/\[.*/, '');

function without(name: string, link: string): string {
  const pairs = [...new URL(link, 'http://site').searchParams];
  const rest = String(new URLSearchParams(pairs.filter(([key]) => nameOf(key) !== name)));
  return pathOf(link) + (rest && `?${rest}`);
}

/** Links and forms are left out, since they often repeat the query. */
async function factsAt(uri: string, sides: Sides): Promise<Set<string>> {
  const answer = await sides.wordpress(uri);
  const { words, images, scriptHosts } = readPage(answer, uri, sides);
  const kind = [answer.status, answer.type, answer.headers.has('x-offprint-acts')];
  return new Set([String(kind), ...words.keys(), ...images.keys(), ...scriptHosts]);
}

/** Whether WordPress answers differently without the name, in the same way each time. */
async function matters(name: string, link: string, sides: Sides): Promise<boolean> {
  let steady: string[] | undefined;
  for (let round = 0; round < ROUNDS && steady?.length !== 0; round++) {
    const [given, bare] = [await factsAt(link, sides), await factsAt(without(name, link), sides)];
    const changes = [
      ...[...given].filter((fact) => !bare.has(fact)).map((fact) => `+${fact}`),
      ...[...bare].filter((fact) => !given.has(fact)).map((fact) => `-${fact}`),
    ];
    steady = changes.filter((each) => steady?.includes(each) ?? true);
  }
  return steady!.length > 0;
}

/** `links` are addresses on the site with a query, each with a page that has it. */
export async function lostParameters(links: Map<string, string>, sides: Sides): Promise<Loss[]> {
  const answer = await readLeftOut();
  const known = answer.offprintSite.queryParameters ?? [];
  const unmatched = await missingParameters(answer, sides.siteUrl);
  const losses = new Map<string, Loss>();
  const tried = new Set<string>();
  for (const [link, uri] of links) {
    if (isPassedThrough(pathOf(link), getChoices().passThrough)) continue;
    const query = new URLSearchParams(withoutTracking(new URL(link, 'http://site').searchParams));
    for (const name of [...query.keys()].map(nameOf)) {
      // The front page passes on every name.
      if (unmatched.includes(name) && pathOf(link) !== '/')
        losses.set(name, { cause: `query:${name}`, uri, what: name });
      if (hasVariable(name, known) || tried.has(name) || tried.size >= MAX_NAMES) continue;
      tried.add(name);
      if (await matters(name, link, sides).catch(() => false))
        losses.set(name, { cause: `parameter:${name}`, uri, what: link });
    }
  }
  return [...losses.values()];
}
