import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { LeftOutDocument, type LeftOutQuery } from '@/graphql/generated/graphql';
import { getChoices, usesTheme } from '../../lib/config/choices';
import { withoutTracking } from '../../lib/routing/query-variables';
import { query } from '../../lib/wordpress/client';
import { advice, type Finding, ok, skipped } from './finding';
import { askHealth } from './site';

type Internals = NonNullable<LeftOutQuery['offprintDiagnosis']['internals']>;

export const readLeftOut = (): Promise<LeftOutQuery> =>
  query(LeftOutDocument, { run: randomUUID() }, { attempts: 1, signed: true });

/** Turning a plugin on does not bring it. */
const THEME_ONLY: Record<string, string | undefined> = {
  filter: 'changes to the finished page',
};

function checkPlugins({ leftOut }: Internals): Finding {
  if (!leftOut) return skipped('Plugins', 'visitors get no page');
  const { plugins } = getChoices();
  const lost = leftOut.flatMap((plugin) => {
    const isOn = plugins && (plugin.isEverywhere || plugins.includes(plugin.slug));
    const kinds = plugin.kinds.flatMap((kind) => THEME_ONLY[kind] ?? (isOn ? [] : kind));
    return kinds.length > 0 ? { ...plugin, kinds } : [];
  });
  if (lost.length === 0)
    return ok(
      'Plugins',
      'Readers get all that plugins add to every page. For single pages, run `npm run compare`.',
    );
  const named = lost.map(
    ({ name, kinds, hasContent }) =>
      `${name} (${kinds.join(', ')}${plugins && hasContent ? '; kept beside its own content' : ''})`,
  );
  return advice(
    'Plugins',
    `Readers do not get what these add to every page: ${named.join(', ')}.`,
    plugins
      ? "Turn on those that every page needs, such as a consent banner or analytics, under Settings → Offprint. Changes to the finished page need design: 'wordpress'."
      : 'Remove plugins: false from offprint.config.ts.',
  );
}

function checkTheme({ themeLeftOut }: Internals): Finding {
  if (themeLeftOut.length === 0)
    return ok('Design', "The site has its own, and editors have added nothing to the theme's.");
  return advice(
    'Design',
    `The site has its own, so readers do not get: ${themeLeftOut.join(', ')}.`,
    "Set design: 'wordpress' in offprint.config.ts to keep the theme. `npm run compare` lists all that differs.",
  );
}

/** On Vercel, the names that WordPress reads from a query and that no matcher of middleware.ts has. */
export async function missingParameters(
  { offprintSite }: LeftOutQuery,
  siteUrl: string,
): Promise<string[]> {
  if (!(await askHealth(siteUrl)).headers.has('x-vercel-id')) return [];
  const matchers = existsSync('middleware.ts') ? readFileSync('middleware.ts', 'utf8') : '';
  const isMatched = (name: string): boolean =>
    matchers.includes(`'${name}'`) || matchers.includes(`"${name}"`);
  const names = offprintSite.queryParameters ?? [];
  return names
    .filter((name) => withoutTracking(new URLSearchParams([[name, '']])) && !isMatched(name))
    .sort();
}

export const ADD_MATCHERS =
  "For each that readers' links have, add { source: '/:path*', has: [{ type: 'query', key: 'NAME' }] } to the matchers in middleware.ts.";

export async function* checkLeftOut(siteUrl?: string): AsyncGenerator<Finding> {
  const answer = await readLeftOut().catch((error: Error) => error);
  const internals = !(answer instanceof Error) && answer.offprintDiagnosis.internals;
  if (!internals) return yield skipped('Design', 'WordPress did not say what plugins add');
  if (usesTheme()) yield ok('Design', "Pages are the theme's own, with all that plugins add.");
  else yield* [checkTheme(internals), checkPlugins(internals)];
  const missing = siteUrl ? await missingParameters(answer, siteUrl) : [];
  if (missing.length === 0) return;
  yield advice(
    'Queries',
    `Plugins read these from a query, and on Vercel only the front page passes them on: ${missing.join(', ')}.`,
    ADD_MATCHERS,
  );
}
