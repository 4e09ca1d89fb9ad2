import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { type ActionName, actions, ACTIONS, POOLS, SETUP } from '../model-actions';
import { ADDRESSES, editAsAdmin, visitAll, withSmallSite } from '../model-site';
import { createSite } from '../support/site';
import { addFixture, breakTies } from '../support/wordpress';
import { switchToPlain, takePages, themeServer, withThemeStack } from './site';

const LENGTH = Number(process.env.MODEL_ACTIONS ?? 4);
const SEED = Number(process.env.MODEL_SEED ?? 1);

const PATHS = ADDRESSES.map((address) => address.replace(/^[^?]*[^/?]$/, '$&/'));

const LIVE = `return array_map( array( Offprint\\Address::class, 'from_link' ), array(
  ...array_map( 'get_permalink', get_posts( array( 'post_type' => array( 'post', 'page', 'book', 'lesson' ), 'numberposts' => -1 ) ) ),
  ...array_map( 'get_term_link', get_terms( array( 'taxonomy' => array( 'category', 'post_tag' ) ) ) ),
) );`;

/** Less what WordPress leaves to chance. */
const seen = ({
  status,
  location,
  html,
}: {
  status: number;
  location: string | null;
  html: string;
}) => `${status} ${location}\n${html.replace(/\b[\da-f]{13}\b/g, '').replaceAll('><', '>\n<')}`;

export function freshness() {
  const stack = withSmallSite(withThemeStack());

  async function runModel(seed: number) {
    test.setTimeout(180_000 + LENGTH * 60_000);
    const env = { WORDPRESS_URL: stack.proxy.url, SITE_URL: stack.site.url };
    const cold = await createSite(env, ...(await themeServer())!);
    await cold.start();
    const counts = { compared: 0, fromCache: 0 };
    const check = async (after: string) => {
      const paths = [...new Set([...PATHS, ...(await stack.wp.php<string[]>(LIVE))])];
      const cached = await visitAll(stack, paths);
      await cold.purge('all');
      for (const [path, page] of await visitAll(cold, paths)) {
        expect(page.status, `${path} after ${after}`).toBeLessThan(500);
        expect(seen(cached.get(path)!), `${path} is stale after ${after}`).toBe(seen(page));
        counts.compared++;
        counts.fromCache += Number(cached.get(path)!.cache === 'HIT');
      }
      takePages(stack);
    };
    const property = fc.asyncProperty(
      actions(Object.keys(ACTIONS) as ActionName[]),
      async (stream) => {
        let done = 0;
        for (const { name, numbers } of stream) {
          const [, condition, php] = ACTIONS[name];
          const code = `${SETUP} if ( ! ( ${condition} ) ) return false; ${php} return true;`;
          if (!(await editAsAdmin(stack, code, { ...POOLS, numbers, word: `word${seed}${done}` })))
            continue;
          await check(`action ${++done}, "${name}"`);
          if (process.env.MODEL_ACTIONS) console.log(done, name, JSON.stringify(counts));
          if (done === LENGTH) return;
        }
      },
    );
    try {
      await check('no action');
      await fc.assert(property, {
        seed,
        numRuns: 1,
        endOnFailure: true,
        includeErrorInReport: true,
      });
    } finally {
      await cold.stop();
    }
    expect(counts.fromCache).toBeGreaterThan(0);
  }

  test.beforeAll(async () => {
    breakTies(stack.wp);
    for (const name of ['gate', 'shop', 'cached']) addFixture(stack.wp, name);
    await stack.edit(
      'Fixture\\Shop\\install(); Fixture\\Cached\\install(); flush_rewrite_rules( false );',
    );
    const content =
      '[phone] [hours] [currency] [stock] [shelves] [offer id=950] [price id=950] [tea]';
    await stack.load({
      posts: [
        { id: 950, type: 'offer', slug: 'deal', content: 'A deal' },
        { type: 'lesson', slug: 'shop', title: 'Shop', content },
      ],
    });
  });

  test('a correction renders again only the pages that show the post', async () => {
    const askedAfter = async (act: () => Promise<unknown>) => {
      const asked = async () => (
        await stack.delivered(),
        await visitAll(stack, PATHS),
        takePages(stack)
      );
      await expect.poll(asked, { intervals: [0], timeout: 120_000 }).toEqual([]);
      await act();
      return [...new Set(await asked())].filter((path) => /^\/\w+\/$/.test(path)).sort();
    };
    const correct = () =>
      editAsAdmin(stack, `$set( 'about', array( 'post_content' => 'Corrected' ) );`);
    expect(await askedAfter(correct)).toEqual(['/about/']);
  });

  test("a page follows the block theme's template and its parts", async () => {
    for (const [type, slug] of [
      ['wp_template_part', 'footer'],
      ['wp_template', 'single'],
    ]) {
      // prettier-ignore
      await stack.get('/alpha/');
      const id = await editAsAdmin(
        stack,
        `$new = $add( $input[1], array( 'post_type' => $input[0], 'post_content' => "Own $input[1]" ) );
        wp_set_object_terms( $new, get_stylesheet(), 'wp_theme' );
        return $new;`,
        [type, slug],
      );
      expect((await stack.get('/alpha/')).html).toContain(`Own ${slug}`);
      await editAsAdmin(stack, 'wp_delete_post( $input, true );', id);
      expect((await stack.get('/alpha/')).html).not.toContain(`Own ${slug}`);
    }
  });

  test('after each random action, every cached page of a block theme equals that page rendered cold', () =>
    runModel(SEED));

  test('the same in a classic theme', async () => {
    await switchToPlain(stack);
    await runModel(SEED + 1);
  });
}
