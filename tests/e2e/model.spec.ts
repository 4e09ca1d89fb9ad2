import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { type ActionName, actions, ACTIONS, POOLS, SETUP } from './model-actions';
import { ADDRESSES, editAsAdmin, visitAll, withSmallSite } from './model-site';
import { isWeak } from './support/ready';
import { createSite, type Site, visit } from './support/site';
import { addFixture, addPlugin, breakTies, visitWordPress } from './support/wordpress';

const LENGTH = Number(process.env.MODEL_ACTIONS ?? 12);
const SEED = Number(process.env.MODEL_SEED ?? 1);

/** After so many actions, and after the last, no cold page is reused. */
const AUDIT_EVERY = 50;
/** How many addresses are still followed after their post or term has left them. */
const MAX_FORMER = 6;

const ALWAYS = [
  ...ADDRESSES.filter((address) => /^\/($|page|20|\?|book$|foxtrot|team)/.test(address)),
  ...['/alpha', '/alpha/2', '/bravo', '/about', '/news', '/2024/03', '/category/news/page/2'],
  '/lesson/shop',
];

/** Every address in use, and a digest of WordPress's whole answer at each. It never looks at tags. */
const SURVEY = `
// An exit would end the survey, and wp_die() closes the same page.
$ends = array_keys( array_filter( array_column( get_posts( 'post_type=any&numberposts=-1' ), 'gate', 'ID' ), fn( $way ) => 'exit' === $way ) );
add_filter( 'get_post_metadata', fn( $value, $id, $key ) => 'gate' === $key && in_array( $id, $ends ) ? array( 'die' ) : $value, 10, 3 );
$links = array(
  ...array_map( 'get_permalink', get_posts( array( 'post_type' => array( 'post', 'page', 'book' ), 'numberposts' => -1 ) ) ),
  ...array_map( 'get_term_link', get_terms( array( 'taxonomy' => array( 'category', 'post_tag' ), 'hide_empty' => false ) ) ),
  ...array_map( 'get_author_posts_url', get_users( array( 'fields' => 'ID', 'exclude' => 1 ) ) ),
);
$path   = fn( $link ) => '/' . trim( Offprint\\Address::from_link( $link ), '/' );
$live   = array_map( $path, $links );
$gated  = array_map( $path, array_map( 'get_permalink', array(
  ...get_posts( 'post_type=any&numberposts=-1&meta_key=gate' ),
  ...array_filter( $GLOBALS['wpdb']->get_col( 'SELECT post_id FROM wp_cached_closed' ), 'is_post_publicly_viewable' ),
) ) );
$digest = fn( $answer ) => md5( json_encode( array( 'cacheTags' => null ) + $answer ) );
$site   = $digest( Offprint\\Site\\Site::describe() );
foreach ( array_unique( array( ...$input, ...$live ) ) as $address ) {
  $digests[ $address ] = $site . $digest( Offprint\\Routing\\Router::resolve( $address, true ) );
}
return compact( 'live', 'gated', 'digests' );`;

const stack = withSmallSite();
let cold: Site;

test.beforeAll(async () => {
  breakTies(stack.wp);
  addFixture(stack.wp, 'gate');
  addFixture(stack.wp, 'shop');
  addFixture(stack.wp, 'cached');
  await stack.edit(
    'Fixture\\Shop\\install(); Fixture\\Cached\\install(); flush_rewrite_rules( false );',
  );
  const content =
    '[phone] [hours] [currency] [stock] [shelves] [offer id=950] [price id=950] [tea] [rye] [months] [tally] [last] [network]';
  await stack.load({
    posts: [
      { id: 950, type: 'offer', slug: 'deal', content: 'A deal' },
      { type: 'lesson', slug: 'shop', title: 'Shop', content },
    ],
  });
  cold = await createSite({ WORDPRESS_URL: stack.proxy.url, SITE_URL: stack.site.url });
  await cold.start();
});
test.afterAll(() => cold?.stop());

type Page = Awaited<ReturnType<Site['get']>>;

const seen = ({ status, location, markup }: Page) =>
  `${status} ${location}\n${markup.replaceAll('><', '>\n<')}`;

const textsIn = (html = '') => html.match(/Text of \w+|\bword\d+/g) ?? [];

/** WordPress's own front end is the oracle: no posts where it shows none, and no text that it keeps back. */
async function expectNoMoreThanWordPress(address: string, ours: Page, after: string) {
  if (ours.ids.length === 0) return;
  let theirs = await visitWordPress(stack.wp, address);
  if (theirs.location === `${stack.wp.url}${address}/`)
    theirs = await visitWordPress(stack.wp, `${address}/`);
  const message = `${address} shows more than WordPress after ${after}`;
  const text = /class="content-column.*?<\/article>/s.exec(ours.markup)?.[0].split('<footer')[0];
  // The fixture's teaser prints a page's first word, which may be all that it has.
  const words = `<${text ?? ''}`.replace(/<[^>]*>?/g, ' ').match(/\S+/g) ?? [];
  const isWholeTeaser = theirs.html.startsWith('<h1>') && words.length <= 1;
  const isLaidOut = isWholeTeaser || /wp-site-blocks|plugin's layout/.test(theirs.html);
  expect([theirs.status, isLaidOut], `${message}: ${words.join(' ')}`).toEqual([200, true]);
  expect(textsIn(theirs.html), message).toEqual(expect.arrayContaining(textsIn(text)));
}

/** Compares the cached pages with a second site that is purged before it is asked. */
function createChecker() {
  const coldPages = new Map<string, { digest: string; page: string }>();
  const counts = {
    compared: 0,
    fromCache: 0,
    beforeNext: 0,
    renderedCold: 0,
    judgedByWordPress: 0,
  };
  let followed: string[] = [];

  async function check(after: string, isAudit: boolean) {
    const { live, gated, digests } = await stack.wp.php<{
      live: string[];
      gated: string[];
      digests: Record<string, string>;
    }>(SURVEY, [...ALWAYS, ...followed]);
    // The survey has filled WordPress's object cache. Visitors fill its page cache, where it has one.
    for (const address of stack.wp.runtime.stack === 'hosted' ? live : []) {
      await visit(`${stack.wp.url}${address}/`);
    }
    const cached = await visitAll(stack, Object.keys(digests));

    // A cold page is reused only while WordPress's answer is the same, to the byte.
    const doubted = [...cached].filter(([address, page]) => {
      const known = coldPages.get(address);
      return isAudit || known?.digest !== digests[address] || known?.page !== seen(page);
    });
    if (doubted.length > 0) expect((await cold.purge('all')).status).toBe(200);
    const fresh = await visitAll(cold, [...new Map(doubted).keys()]);
    for (const [address, page] of fresh) {
      expect(page.status, `${address} after ${after}`).toBeLessThan(500);
      expect(seen(cached.get(address)!), `${address} is stale after ${after}`).toBe(seen(page));
      coldPages.set(address, { digest: digests[address]!, page: seen(page) });
    }

    for (const address of isAudit ? cached.keys() : ['/', ...gated]) {
      if (!cached.has(address)) continue;
      await expectNoMoreThanWordPress(address, cached.get(address)!, after);
      counts.judgedByWordPress++;
    }

    const former = followed.filter((address) => !live.includes(address));
    followed = [...former.slice(-MAX_FORMER), ...live];
    stack.proxy.takeRoutes();
    counts.compared += cached.size;
    counts.fromCache += [...cached.values()].filter((page) => page.cache === 'HIT').length;
    counts.beforeNext += [...cached.values()].filter(({ headers }) =>
      isWeak(headers.get('etag')),
    ).length;
    counts.renderedCold += fresh.size;
  }
  return { check, counts };
}

async function runModel(names: ActionName[], length: number) {
  const { check, counts } = createChecker();
  await check('no action', false);
  const property = fc.asyncProperty(actions(names), async (stream) => {
    let done = 0;
    for (const { name, numbers } of stream) {
      const [, condition, php] = ACTIONS[name];
      const code = `${SETUP} if ( ! ( ${condition} ) ) return false; ${php} return true;`;
      const input = { ...POOLS, numbers, word: `word${done}` };
      if (!(await editAsAdmin(stack, code, input))) continue;
      done++;
      await check(`action ${done}, "${name}"`, done % AUDIT_EVERY === 0 || done === length);
      if (process.env.MODEL_ACTIONS) console.log(done, name, JSON.stringify(counts));
      if (done === length) return;
    }
  });
  // WordPress keeps its state, so a failure cannot be shrunk. Its seed repeats it.
  await fc.assert(property, {
    seed: SEED,
    numRuns: 1,
    endOnFailure: true,
    includeErrorInReport: true,
  });
  return counts;
}

test('after each random action, every cached page equals that page rendered cold', async () => {
  test.setTimeout(180_000 + LENGTH * 60_000);
  const counts = await runModel(Object.keys(ACTIONS) as ActionName[], LENGTH);
  // A site that cached nothing would never be stale.
  expect(counts.fromCache).toBeGreaterThan(counts.compared / 3);
  expect(counts.beforeNext).toBeGreaterThan(counts.fromCache / 4);
});

test("the same holds for a plugin's actions alone, and no page shows more than WordPress", async () => {
  const ofPlugin = Object.keys(ACTIONS).filter((name) => /plugin|hidden|closes|opens/.test(name));
  const counts = await runModel(ofPlugin as ActionName[], 10);
  expect(counts.judgedByWordPress).toBeGreaterThan(10);
  await editAsAdmin(stack, `delete_option( 'gate' );`);
});

test('the model finds a stale page when a hook is removed', async () => {
  const unhook = `remove_action( 'edit_terms', array( 'Offprint\\Changes\\TermChanges', 'touch' ), 0 )`;
  addPlugin(stack.wp, 'unhook', `add_action( 'init', fn() => ${unhook} );`);
  await expect(runModel(['autosaves', 'renames a term'], 20)).rejects.toThrow(
    /is stale after action \d+, "renames a term"/,
  );
});
