import { createHash } from 'node:crypto';
import { expect, type Page, test } from '@playwright/test';
import { installFixture } from './support/plugins';
import { withStack } from './support/stack';
import { addPlugin } from './support/wordpress';

const TEXT = 'Tide & "time" <b>5 < 6</b> 안녕';
const FILE = { name: 'chart.bin', mimeType: 'application/octet-stream', buffer: Buffer.alloc(300_000, 'ÿ\0\r\n', 'latin1') }; // prettier-ignore
const WAYS = ['page', 'post', 'die', 'ajax', 'rest'];

const stack = withStack();

const takeMessages = () =>
  stack.wp.php<object[]>('$all = get_option( "forms_messages", array() ); delete_option( "forms_messages" ); return $all;'); // prettier-ignore

let readers = 0;
/** Each from an address of its own, so that none meets the limit. */
const post = (path: string, body: string, headers = {}) =>
  stack.get(path, {
    method: 'POST',
    body,
    headers: {
      'content-type': 'application/x-www-form-urlencoded',
      'x-forwarded-for': `192.0.2.${++readers}`,
      ...headers,
    },
  });

async function send(page: Page, path: string, file?: typeof FILE) {
  await page.goto(stack.site.url + path);
  await page.getByLabel('Text').fill(TEXT);
  if (file) await page.getByLabel('File').setInputFiles(file);
  await page.getByRole('button', { name: 'Send' }).click();
}

async function whileDown(look: () => Promise<unknown>) {
  await stack.proxy.stop();
  await look().finally(stack.proxy.start);
}

test.beforeAll(async () => {
  await installFixture(stack, 'forms');
  // The theme makes itself a menu when it is first shown, which refreshes every page.
  await fetch(stack.wp.url);
  const page = (slug: string, content: string) => ({ slug, title: slug, type: 'page', content });
  await stack.load({
    posts: [
      ...WAYS.map((way) => page(`by-${way}`, `Write to us. [form way=${way} files=1]`)),
      page('plain', '[form way=page]'),
      page('cart', '[basket]<script>window.stored = 1</script>'),
      page('account', '[basket]'),
      { slug: 'news', title: 'News', content: '<a href="/cart/">To the cart</a>' },
    ],
  });
});

for (const way of WAYS) {
  test.describe(`a form sent by "${way}"`, () => {
    test.use({ javaScriptEnabled: way === 'ajax' || way === 'rest' });

    test("arrives once with its file, and the reader sees the plugin's answer", async ({
      page,
    }) => {
      await send(page, `/by-${way}/`, FILE);
      await expect(page.getByText('Thank you')).toBeVisible();
      expect(page.url()).toContain(way === 'die' ? stack.site.url : `${stack.site.url}/by-${way}/`);
      if (way !== 'die') await expect(page.locator('.masthead')).toBeVisible();
      const file = createHash('md5').update(FILE.buffer).digest('hex');
      expect(await takeMessages()).toEqual([{ text: TEXT, file, reader: '127.0.0.1' }]);
      expect((await stack.get(`/by-${way}/`)).html).not.toContain('Thank you');
    });
  });
}

test('an answer in the page is private and sanitised, and React leaves it there', async ({
  page,
}) => {
  await page.goto(`${stack.site.url}/plain/`);
  await page.getByLabel('Text').fill('Hello<script>window.stolen = 1</script>');
  const [response] = await Promise.all([
    page.waitForResponse((each) => each.request().method() === 'POST'),
    page.getByRole('button', { name: 'Send' }).click(),
  ]);
  await page.waitForLoadState();
  await expect(page.locator('output')).toHaveText('Thank you, Hello');
  expect(response.headers()['cache-control']).toBe('private, no-store');
  expect(await response.text()).not.toMatch(/stolen|__next_f/);
  expect(page.url()).toBe(`${stack.site.url}/plain/`);
  expect(await takeMessages()).toHaveLength(1);
});

test("a form in a widget, and the comment form beside a plugin's answer, lose nothing", async ({
  page,
}) => {
  await stack.edit(`update_option( 'widget_block', array( 2 => array( 'content' => '<!-- wp:shortcode -->[form way=page files=1]<!-- /wp:shortcode -->' ) ) );
    update_option( 'sidebars_widgets', array( 'offprint-footer' => array( 'block-2' ), 'array_version' => 3 ) );`);
  await send(page, '/news/');
  await expect(page.locator('footer output')).toContainText('Thank you');
  expect(await takeMessages()).toMatchObject([{ text: TEXT }]);
  await stack.edit(`update_option( 'sidebars_widgets', array( 'array_version' => 3 ) );`);

  await stack.load({
    posts: [{ slug: 'open', title: 'Open', content: '[form way=page files=1]' }],
  });
  await stack.edit(
    'wp_update_post( array( "ID" => url_to_postid( "/open/" ), "comment_status" => "open" ) );',
  );
  await send(page, '/open/');
  await expect(page.locator('output')).toContainText('Thank you');
  await page.getByRole('textbox', { name: 'Name' }).fill('Ada');
  await page.getByRole('textbox', { name: 'Email' }).fill('ada@example.test');
  await page.getByRole('textbox', { name: 'Comment' }).fill('Well said.');
  await page.getByRole('button', { name: 'Post comment' }).click();
  await expect
    .poll(() => stack.wp.php('return count( get_comments( "search=Well said" ) );'))
    .toBe(1);
  await takeMessages();
});

test("a page that was cached a week ago still submits, and WordPress learns the reader's address", async () => {
  const nonce = /name="_nonce" value="(\w+)"/.exec((await stack.get('/plain/')).html)![1];
  // WordPress's own, with a clock that can be set.
  addPlugin(
    stack.wp,
    'next-week',
    `function wp_nonce_tick( $action = -1 ) {
      return ceil( ( time() + (int) get_option( 'days_ahead' ) * DAY_IN_SECONDS ) / ( apply_filters( 'nonce_life', DAY_IN_SECONDS, $action ) / 2 ) );
    }`,
  );
  const own = await stack.wp.php('return wp_create_nonce( "forms" );');
  await stack.wp.php('update_option( "days_ahead", 7 );');
  expect(await stack.wp.php('return wp_verify_nonce( $input, "forms" );', own)).toBe(false);

  const from = { 'x-forwarded-for': '10.0.0.1, 203.0.113.9' };
  expect((await post('/plain/', `way=page&text=Late&_nonce=${nonce}`, from)).html).toContain(
    'Thank you, Late',
  );
  expect(await takeMessages()).toEqual([{ text: 'Late', file: null, reader: '203.0.113.9' }]);
  await stack.wp.php('delete_option( "days_ahead" );');
});

test.describe('while WordPress is down', () => {
  test('a reader is told, and sends what they typed once it is back', async ({ page }) => {
    await stack.get('/by-page/');
    await whileDown(async () => {
      await send(page, '/by-page/');
      await expect(page.getByRole('alert')).toContainText('could not be sent');
      await expect(page.getByRole('textbox', { name: 'text' })).toHaveValue(TEXT);
    });
    await page.getByRole('button', { name: 'Try again' }).click();
    await expect(page.getByText('Thank you')).toBeVisible();
    expect(await takeMessages()).toMatchObject([{ text: TEXT }]);
  });

  test('a reader is told even where the plugin says nothing', async ({ page }) => {
    await page.goto(`${stack.site.url}/by-rest/`);
    await whileDown(async () => {
      await send(page, '/by-rest/');
      await expect(page.locator('main').getByRole('alert')).toContainText('could not be sent');
      await expect(page.getByLabel('Text')).toHaveValue(TEXT);
    });
  });
});

test('size and rate have limits, with a clear refusal', async ({ page }) => {
  await send(page, '/by-page/', { ...FILE, buffer: Buffer.alloc(11 * 2 ** 20) });
  await expect(page.locator('main').getByRole('alert')).toContainText('The limit is 10 MB');
  const large = await post('/plain/', `text=${'x'.repeat(11 * 2 ** 20)}`);
  expect([large.status, large.html]).toEqual([413, expect.stringContaining('10 MB')]);

  stack.proxy.fault = ({ operation, response, pass }) =>
    operation ? pass() : response.writeHead(200, { 'x-offprint-relayed': '1' }).end();
  const statuses = [];
  for (let count = 0; count < 61; count++) {
    statuses.push(
      (await post('/wp-admin/admin-ajax.php', 'a=b', { 'x-forwarded-for': '198.51.100.1' })).status,
    );
  }
  stack.proxy.fault = undefined;
  expect(statuses).toEqual([...Array(60).fill(200), 429]);
});

test.describe('it is no open proxy', () => {
  const QUERY = `query=${encodeURIComponent('{offprintAddresses{homeUrl}}')}`;

  test('paths and queries that are not open never reach WordPress', async () => {
    const paths = [
      ...['/xmlrpc.php', '/wp-admin/options.php', '/wp-admin/', '/wp-cron.php'],
      ...['/graphql', '/?graphql', '/plain/?graphql=1', '/wp-json/', '/wp-json/wp/v2/users'],
      ...['/?rest_route=/wp/v2/users', '/index.php?rest_route=/batch/v1', '/wp-login%2Ephp'],
      ...['/cart/%2e%2e/xmlrpc.php', '/cart/x.php', '/wp-content/plugins/forms/forms.php'],
      '/api/wordpress',
    ];
    stack.proxy.seen.length = 0;
    for (const path of paths) expect((await post(path, QUERY)).status, path).toBe(404);
    const { status, html } = await post('/wp-login.php', QUERY);
    expect([status, html]).toEqual([404, expect.stringContaining('<a href="/wp-login.php">')]);
    expect(stack.proxy.seen.filter(({ operation }) => !operation)).toEqual([]);
    await post('/plain/', 'a=b');
    expect(stack.proxy.seen.filter(({ operation }) => !operation)).toHaveLength(1);
  });

  test('the plugin refuses GraphQL, core REST and logins, wherever they are asked for', async () => {
    const login = `log=${stack.wp.user}&pwd=${stack.wp.password}`;
    const bodies = [`graphql=1&${QUERY}`, 'rest_route=/wp/v2/users', 'rest_route=/', 'rest.route=/WP/v2/users/', 'rest_route=/oembed/1.0/proxy', login]; // prettier-ignore
    for (const path of ['/plain/', '/cart/']) {
      for (const body of bodies) {
        const { status, html } = await post(
          `${path}?_method=GET`,
          body.replace('log=', '_method=GET&log='),
        );
        const said = body === login ? 'You cannot log in on this page' : 'through the site';
        expect([status, html], body).toEqual([403, expect.stringContaining(said)]);
      }
    }
    const headers = { 'x-offprint-relay': '- ' };
    for (const path of [
      '/wp-login.php',
      '/xmlrpc.php',
      '/wp-admin/',
      '/graphql',
      '/wp-json/wp/v2/posts',
    ]) {
      expect((await fetch(stack.wp.url + path, { headers, redirect: 'manual' })).status, path).toBe(
        403,
      );
    }
  });

  test('only listed headers pass, no login does, and nothing is signed', async () => {
    const login = await fetch(`${stack.wp.url}/wp-login.php`, {
      method: 'POST',
      body: new URLSearchParams({ log: stack.wp.user, pwd: stack.wp.password }),
      redirect: 'manual',
    });
    // A security plugin may set cookies of its own there, which are no login and pass.
    const ofWordPress = login.headers
      .getSetCookie()
      .filter((each) => each.startsWith('wordpress_'));
    const cookie = [...ofWordPress.map((each) => each.split(';')[0]), 'basket=oar'].join('; ');
    const direct = await fetch(`${stack.wp.url}/?forms-ajax`, { headers: { cookie } });
    expect(await direct.json()).toMatchObject({ user: 1 });

    const headers = {
      cookie,
      authorization: 'Basic eDp5',
      'x-custom': '1',
      'x-vercel-oidc-token': '1',
      'x-wp-form-token': '1',
      'x-shop-nonce': '1',
      'x-offprint-signature': 'x',
    };
    const answer = await stack.get('/?forms-ajax=1&become=1', { headers });
    const seen = JSON.parse(answer.html);
    expect(seen).toMatchObject({ user: 0, signed: false, link: `${stack.site.url}/cart/` });
    expect(Object.keys(seen.cookies).filter((name) => !/test_cookie/.test(name))).toEqual([
      'basket',
    ]);
    expect(seen.headers.join()).not.toMatch(/AUTHORIZATION|CUSTOM|SIGNATURE|OIDC/);
    expect(seen.headers.join()).toMatch(/^(?=.*FORM_TOKEN).*SHOP_NONCE/);
    expect(answer.headers.getSetCookie()).toEqual([]);
  });

  test('a stranger cannot vouch for an address, nor post from another site', async () => {
    const headers = {
      'x-offprint-relay': `00 reader=203.0.113.1&time=${Math.floor(Date.now() / 1000)}`,
    };
    const direct = await fetch(`${stack.wp.url}/?forms-ajax`, { headers });
    expect(await direct.json()).toMatchObject({ reader: '127.0.0.1' });
    for (const foreign of [
      { origin: 'https://other.example' },
      { origin: 'null' },
      { 'sec-fetch-site': 'same-site' },
    ]) {
      expect((await post('/plain/', 'way=page', foreign)).status).toBe(403);
    }
    expect((await post('/plain/', 'a=b', { origin: stack.site.url })).status).toBe(200);
  });
});

test('a passed-through path is personal and unsanitised, and the blog stays cached', async ({
  page,
  browser,
}) => {
  await page.goto(`${stack.site.url}/news/`);
  await page.getByRole('link', { name: 'To the cart' }).click();
  await page.getByRole('link', { name: 'Add an oar' }).click();
  await expect(page.getByText('In your basket: oar')).toBeVisible();
  expect([page.url(), await page.evaluate('window.stored')]).toEqual([
    `${stack.site.url}/cart/`,
    1,
  ]);
  expect(await page.evaluate('fetch("/?forms-ajax=1").then((r) => r.json())')).toMatchObject({
    cookies: { basket: 'oar' },
  });

  const other = await browser.newPage();
  const response = await other.goto(`${stack.site.url}/cart/`);
  await expect(other.getByText('In your basket: nothing')).toBeVisible();
  expect(response!.headers()['cache-control']).toBe('private, no-store');
  expect(await response!.text()).not.toContain(stack.wp.url);
  await other.close();
  expect((await page.request.get(`${stack.site.url}/news/`)).headers()['x-nextjs-cache']).toBe(
    'HIT',
  );
  expect((await stack.get('/cartography/')).markup).toContain('masthead');
});

test("a page cache's copy of WordPress's redirect to the site sends no reader in a circle", async () => {
  stack.proxy.fault = ({ request, response, pass }) =>
    request.url === '/cart/'
      ? response.writeHead(301, { location: `${stack.site.url}/cart/` }).end()
      : pass();
  const { status, html } = await stack.get('/cart/').finally(() => (stack.proxy.fault = undefined));
  expect([status, html]).toEqual([200, expect.stringContaining('In your basket: nothing')]);
});

test("a plugin's refusal by wp_die() is its answer, and no failure", async () => {
  addPlugin(stack.wp, 'refuse', `add_action( 'init', fn() => isset( $_POST['spam'] ) && wp_die( 'No spam, please.' ) );`); // prettier-ignore
  const { status, html } = await post('/', 'spam=1');
  expect([status, html]).toEqual([403, expect.stringContaining('No spam, please.')]);
});

test("a picture at a query that no code names is the plugin's, as a captcha is", async () => {
  addPlugin(stack.wp, 'captcha', `add_action( 'init', function () {
    if ( ! array_key_exists( 'puzzle', $_GET ) ) return;
    header( 'Content-Type: image/png' );
    exit( $_SERVER['QUERY_STRING'] );
  } );`); // prettier-ignore
  const { headers, html } = await stack.get('/?puzzle&id=7', { headers: { 'sec-fetch-dest': 'image' } }); // prettier-ignore
  expect([headers.get('content-type'), html]).toEqual(['image/png', expect.stringMatching(/^puzzle=?&id=7/)]); // prettier-ignore
});
