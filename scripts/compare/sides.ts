import { SampleDocument, type SampleQuery } from '@/graphql/generated/graphql';
import { getConfig } from '../../lib/config';
import type { ContentContext } from '../../lib/content/context';
import { toContext } from '../../lib/pages/to-view';
import { toAscii } from '../../lib/routing/uri';
import { query } from '../../lib/wordpress/client';
import { newMark, type Reading, readFrontEnd } from '../../lib/wordpress/relay/read';
import { SetupError } from '../../wordpress/local/errors';
import { reasonOf } from '../doctor/faults';
import { askHealth, request } from '../doctor/site';
import type { Options } from './options';

export type Answer = Pick<Reading, 'status' | 'type' | 'text' | 'location' | 'headers'>;

export interface Sides {
  /** Where the site runs for now. */
  siteUrl: string;
  /** Its `siteUrl` is the address that the site gives itself. */
  context: ContentContext;
  kinds: NonNullable<SampleQuery['offprintSample']>;
  /** WordPress puts it around a page's content and its footer. */
  mark: string;
  wordpress(uri: string): Promise<Answer>;
  site(uri: string): Promise<Answer>;
  /** Whether WordPress has a file that the site names by this path. */
  hasFile(path: string): Promise<boolean>;
}

async function ownAddressOf(siteUrl: string): Promise<string> {
  const response = await askHealth(siteUrl).catch(reasonOf);
  const advice = 'Name where the new site runs for now, with --site URL.';
  if (typeof response === 'string')
    throw new SetupError(`${siteUrl} is unreachable (${response}). ${advice}`);
  const { health, status } = response;
  if (!health?.wordpress || !health.siteUrl)
    throw new SetupError(`${siteUrl} is no Offprint site (HTTP ${status}). ${advice}`);
  return health.siteUrl;
}

/** Stops unless one side is Offprint, and the other WordPress's own front end. */
export async function openSides({ site, sample }: Options): Promise<Sides> {
  const { wordpressUrl, wordpressHeaders } = getConfig();
  const siteUrl = site ?? getConfig().siteUrl;
  const ownAddress = await ownAddressOf(siteUrl);
  if (await ownAddressOf(wordpressUrl).catch(() => false)) {
    throw new SetupError(
      `WORDPRESS_URL is ${wordpressUrl}, which is an Offprint site. Set it to WordPress's own address.`,
    );
  }
  const answer = await query(SampleDocument, { size: sample }, { signed: true });
  if (!answer.offprintSample) {
    throw new SetupError(
      'Set OFFPRINT_SECRET to the secret under Settings → Offprint. `npm run doctor` checks it, and the clocks.',
    );
  }
  const context = { ...toContext(answer.offprintAddresses), siteUrl: ownAddress };
  const mark = newMark();
  return {
    siteUrl,
    context,
    mark,
    kinds: answer.offprintSample,
    // As the site asks for a theme's page: past any redirect of visitors, and with no click counted.
    wordpress: (uri) => readFrontEnd(toAscii(uri), { templates: '/', mark }, context, () => false),
    hasFile: async (path) =>
      (await request(wordpressUrl + path, { method: 'HEAD', headers: wordpressHeaders })).ok,
    async site(uri) {
      // No URL that acts does so for a prefetch.
      const init = { redirect: 'manual', headers: { 'sec-purpose': 'prefetch' } } as const;
      const response = await request(siteUrl + uri, init);
      const { status, headers } = response;
      const type = headers.get('content-type') ?? '';
      const text = type.startsWith('text/html')
        ? await response.text()
        : ((await response.body?.cancel()) ?? '');
      return { status, headers, type, text, location: headers.get('location') };
    },
  };
}
