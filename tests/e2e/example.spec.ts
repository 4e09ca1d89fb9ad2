// examples/retreats, in a created site, with the real Secure Custom Fields and WPGraphQL for ACF.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import sharp from 'sharp';
import { createFromPackage, run } from './support/created-site';
import { activatePlugin, hasPlugin } from './support/plugins';
import { SECRET } from './support/site';
import { logIn, type Stack, startStack } from './support/stack';
import { addFixture, addPlugin, startWordPress } from './support/wordpress';

const NEEDED = ['secure-custom-fields', 'wp-graphql-acf'];
/** The site's own copy. */
const NEXT = 'node_modules/next/dist/bin/next';
const EXAMPLE = 'examples/retreats';
const PLUGIN = `require '${fs.realpathSync(EXAMPLE)}/retreats.php';`;
/** By slug: days from today, level and practices. */
const RETREATS = {
  dawn: [30, 'beginner', ['yoga', 'silence']],
  past: [-3, 'beginner', ['yoga']],
  ebb: [10, 'advanced', ['yoga', 'silence']],
  fern: [0, 'beginner', ['walking']],
  gale: [400, 'beginner', ['yoga']],
  haze: [20, 'beginner', []],
} as const;

test.skip(!NEEDED.every(hasPlugin), `LOCAL_WP_PLUGINS lacks one of ${NEEDED}`);
test.describe.configure({ mode: 'serial', timeout: 600_000 });

let home: string;
let folder: string;
let stack: Stack;
let ids: Record<string, number>;
let photo: number;

const slugsAt = async (path: string) =>
  (await stack.get(path)).ids.map((id) => Object.keys(ids).find((slug) => ids[slug] === id)).join();
const set = (slug: string, fields: object) =>
  stack.edit('foreach ( $input[1] as $name => $value ) update_field( "field_$name", $value, $input[0] );', [ids[slug], fields]); // prettier-ignore
const day = (days: number) => new Date(Date.now() + days * 864e5).toISOString().slice(0, 10).replaceAll('-', ''); // prettier-ignore

test.beforeAll(async () => {
  test.setTimeout(600_000);
  home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'offprint-example-')));
  folder = join(home, 'site');
  await createFromPackage(home, 'site');
  fs.renameSync(join(home, 'node_modules'), join(folder, 'node_modules'));
  fs.cpSync(EXAMPLE, folder, { recursive: true });

  const wp = await startWordPress('empty', 'http://127.0.0.1:9');
  addPlugin(wp, 'retreats', PLUGIN);
  for (const slug of NEEDED) await activatePlugin({ edit: wp.php }, slug);
  const env = { WORDPRESS_URL: wp.url, OFFPRINT_SECRET: SECRET };
  try {
    const typed = await run(folder, 'node', ['node_modules/offprint/scripts/run.mjs', 'codegen', '--live'], env); // prettier-ignore
    expect(typed.ok, typed.log).toBe(true);
    const { ok, log } = await run(folder, 'node', [NEXT, 'build'], { ...env, OFFPRINT_TEST_BUILD: '1' }); // prettier-ignore
    expect(ok, log).toBe(true);
  } finally {
    await wp.stop();
  }

  stack = await startStack({
    server: [folder, [NEXT, 'start', '-H', '127.0.0.1']],
    plugins: { retreats: PLUGIN },
  });
  for (const slug of NEEDED) await activatePlugin(stack, slug);
  addFixture(stack.wp, 'gate');
  const bytes = await sharp({ create: { width: 1600, height: 700, channels: 3, background: '#468' } }).png().toBuffer(); // prettier-ignore
  const loaded = await stack.load({
    attachments: [{ slug: 'lake', alt: 'The lake', file: { name: 'lake.png', bytes } }],
    posts: [
      ...Object.keys(RETREATS).map((slug) => ({ slug, title: slug, type: 'retreat' })),
      { slug: 'ada', title: 'Ada', type: 'teacher' },
      { slug: 'welcome', title: 'Welcome', type: 'page' },
    ],
  });
  ids = loaded.posts;
  photo = await stack.edit('flush_rewrite_rules( false ); return get_posts( "post_type=attachment" )[0]->ID;'); // prettier-ignore
  for (const [slug, [days, level, practices]] of Object.entries(RETREATS)) {
    await stack.edit('wp_set_object_terms( $input[0], $input[1], "practice" );', [ids[slug], practices]); // prettier-ignore
    await set(slug, { starts: day(days), level });
  }
});

test.afterAll(async () => {
  await stack?.stop();
  fs.rmSync(home, { recursive: true });
});

test('it type-checks and lints, and a wrong field or a missing layout does not', async () => {
  const tsc = () => run(folder, 'node', ['node_modules/typescript/bin/tsc']);
  expect(await tsc()).toEqual({ ok: true, log: '' });
  const lint = await run(folder, 'node', ['node_modules/eslint/bin/eslint.js', 'components']);
  expect(lint.ok, lint.log).toBe(true);
  const spoil = (file: string, from: RegExp, to: string) =>
    fs.writeFileSync(join(folder, file), fs.readFileSync(join(folder, file), 'utf8').replace(from, to)); // prettier-ignore
  spoil('components/blocks/praise.tsx', /fields\.guest/, 'fields.host');
  spoil('components/templates/page-welcome.tsx', /.*TextLayout.*/, '');
  expect((await tsc()).log).toMatch(/'host' does not exist[^]*LandingSectionsTextLayout/);
});

test('the archive lists what is upcoming, by date, with pages and a filter that are cached', async ({
  page,
}, info) => {
  expect(await slugsAt('/retreats/')).toBe('fern,ebb,haze');
  expect(await slugsAt('/retreats/page/2/')).toBe('dawn,gale');
  expect((await stack.get('/retreats/page/3/')).status).toBe(404);
  await page.goto(`${stack.site.url}/retreats/`);
  await expect(page.getByRole('link', { name: 'yoga (4)' })).toBeVisible();
  await page.getByRole('link', { name: 'For beginners' }).click();
  await expect(page.locator('h1')).toHaveText('4 upcoming retreats');
  await page.screenshot({ path: info.outputPath('archive.png') });
  await page.getByRole('link', { name: 'Next' }).click();
  await expect(page).toHaveURL(/\/retreats\/page\/2\/\?level=beginner$/);
  await expect(page.locator('article a')).toHaveText(['gale']);
  expect(await slugsAt('/retreats/?level=unheard-of')).toBe('fern,ebb,haze');
  expect((await stack.get('/retreats/?utm_source=a&level=beginner')).cache).toBe('HIT');

  await set('gale', { starts: day(1) });
  expect(await slugsAt('/retreats/?level=beginner')).toBe('fern,gale,haze');
  await stack.edit('update_post_meta( $input, "gate", "exit" );', ids.gale);
  expect(await slugsAt('/retreats/?level=beginner')).toBe('fern,haze,dawn');
  expect((await stack.get('/retreats/')).markup).toContain('4 upcoming retreats');
  await stack.edit('delete_post_meta( $input, "gate" );', ids.gale);
});

test("a retreat's page has each kind of field, its block and its neighbours", async ({
  page,
}, info) => {
  const programme = `<h2>Mornings</h2>\n\nSee <a href="${stack.wp.url}/welcome/">the centre</a>.<script>window.ran = 1</script>\n\n<table><tr><td>Tea</td></tr></table>`; // prettier-ignore
  await set('ada', { role: 'guide' });
  await set('ebb', { photo, brochure: photo, teachers: [ids.ada], programme });
  const praise = (data: object) =>
    `<!-- wp:acf/praise ${JSON.stringify({ name: 'acf/praise', data })} --><!-- wp:paragraph --><p>So still.</p><!-- /wp:paragraph --><!-- /wp:acf/praise -->`; // prettier-ignore
  const content = praise({ field_guest: 'Bea', field_portrait: photo, field_stay: ids.past }) + praise({}); // prettier-ignore
  await stack.edit('kses_remove_filters(); wp_update_post( wp_slash( $input ) );', { ID: ids.ebb, post_content: content }); // prettier-ignore

  await page.goto(`${stack.site.url}/retreat/ebb/`);
  const image = page.locator('header img');
  for (const [name, value] of Object.entries({ alt: 'The lake', width: '1600', srcset: /_next\/image.*750w/ }))
    await expect(image).toHaveAttribute(name, value); // prettier-ignore
  for (const [name, href] of Object.entries({ Ada: '/teacher/ada/', Brochure: /^\/wp-content\/uploads\/.*lake/, 'the centre': '/welcome/', past: '/retreat/past/' }))
    await expect(page.locator('article').getByRole('link', { name, exact: true })).toHaveAttribute('href', href); // prettier-ignore
  await expect(page.getByText('Ada, guide')).toBeVisible();
  await expect(page.locator('h2#mornings, .table-scroll td')).toHaveText([/Mornings/, 'Tea']);
  await expect(page.locator('figure blockquote, .praise')).toHaveText(['So still.', 'So still.']);
  await expect(page.locator('figure img')).toHaveAttribute('alt', 'The lake');
  await expect(page.locator('article footer a')).toHaveText(['Next: haze', 'Related: dawn', /gale|past/, /gale|past/]); // prettier-ignore
  expect([await page.evaluate('window.ran'), (await page.content()).includes(stack.wp.url)]).toEqual([undefined, false]); // prettier-ignore
  await page.screenshot({ path: info.outputPath('retreat.png'), fullPage: true });

  await stack.edit(
    'wp_update_post( array( "ID" => $input, "post_status" => "draft" ) );',
    ids.past,
  );
  await stack.edit('update_post_meta( $input, "_wp_attachment_image_alt", "The mere" );', photo);
  const { markup } = await stack.get('/retreat/ebb/');
  expect([markup.includes('/retreat/past/'), markup.includes('The lake')]).toEqual([false, false]);
});

test('the landing page shows its sections, and its preview the unsaved ones', async ({
  page,
}, info) => {
  const sections = (heading: string) => [
    { acf_fc_layout: 'hero', heading, picture: photo, button: { url: `${stack.wp.url}/retreats/`, title: 'Come', target: '' } }, // prettier-ignore
    { acf_fc_layout: 'text', body: 'By the <em>lake</em>.' },
  ];
  await set('welcome', { sections: sections('Be still') });
  await page.goto(`${stack.site.url}/welcome/`);
  await expect(page.locator('h1, article em')).toHaveText(['Be still', 'lake']);
  await expect(page.getByRole('link', { name: 'Come', exact: true })).toHaveAttribute('href', '/retreats/'); // prettier-ignore
  await page.screenshot({ path: info.outputPath('welcome.png'), fullPage: true });

  await stack.edit(
    `wp_set_current_user( 1 );
    $autosave = _wp_put_post_revision( array( 'post_content' => 'Unsaved', 'post_modified_gmt' => gmdate( 'Y-m-d H:i:s' ) ) + get_post( $input[0], ARRAY_A ), true );
    update_field( 'field_sections', $input[1], $autosave );`,
    [ids.welcome, sections('Not saved yet')],
  );
  await logIn(page, stack.wp);
  await page.goto(`${stack.wp.adminUrl}admin-post.php?action=offprint_preview&post=${ids.welcome}&preview_id=${ids.welcome}`); // prettier-ignore
  await expect(page.locator('h1')).toHaveText('Not saved yet');
});
