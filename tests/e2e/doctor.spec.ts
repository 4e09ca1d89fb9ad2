import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, test } from '@playwright/test';
import sharp from 'sharp';
import { getConfig, parseConfig } from '../../lib/config';
import { choose } from '../../lib/config/choices';
import { examine } from '../../scripts/doctor/examine';
import type { Check, Finding } from '../../scripts/doctor/finding';
import { checkHost } from '../../scripts/doctor/host';
import { discard, removePlugin, saveSettings } from './support/admin';
import { freePort } from './support/machine';
import { type Exchange, startProxy } from './support/proxy';
import { createSite, type Env, SECRET } from './support/site';
import { withStack } from './support/stack';
import { addPlugin, startWordPress } from './support/wordpress';
import { setWpGraphqlActive } from './support/wpgraphql';

const PHOTO = `return wp_make_link_relative( wp_get_attachment_url( get_posts( 'post_type=attachment' )[0]->ID ) );`;

const stack = withStack();

test.beforeAll(async () => {
  const create = { width: 900, height: 600, channels: 3, background: '#468' } as const;
  const bytes = await sharp({ create }).png().toBuffer();
  await stack.load({
    menus: [{ name: 'Main', location: 'offprint-primary', items: [{ title: 'Home', url: '/' }] }],
    attachments: [{ slug: 'photo', file: { name: 'photo.png', bytes } }],
    posts: [{ title: 'Illustrated', featuredImage: 'photo' }],
  });
});

test.afterEach(() => {
  stack.proxy.fault = undefined;
  removePlugin(stack.wp, 'fault');
});

const environment = (env: Env) => ({
  ...process.env,
  WORDPRESS_URL: stack.proxy.url,
  SITE_URL: stack.site.url,
  OFFPRINT_SECRET: SECRET,
  ...env,
});

async function run(env: Env = {}) {
  const before = { config: { ...getConfig() }, env: process.env };
  process.env = environment(env);
  Object.assign(getConfig(), parseConfig(process.env));
  const findings: Finding[] = [];
  try {
    for await (const finding of examine()) findings.push(finding);
  } finally {
    process.env = before.env;
    Object.assign(getConfig(), before.config);
  }
  return findings;
}

/** Expects this fault, with its fix, and no other. */
async function expectOnly(level: string, check: Check, message: RegExp, fix: RegExp, env?: Env) {
  expect((await run(env)).filter((finding) => finding.fix)).toEqual([
    { check, level, message: expect.stringMatching(message), fix: expect.stringMatching(fix) },
  ]);
}

const inWordPress = (php: string) => addPlugin(stack.wp, 'fault', php);

/** Alters one value in WordPress's real answers. */
function alter(field: string, value: (real: any) => unknown) {
  stack.proxy.fault = async ({ operation, forward, pass, response }: Exchange) => {
    if (!operation) return pass();
    const json = JSON.parse(String((await forward()).body), (key, real) =>
      key === field ? value(real) : real,
    );
    response.end(JSON.stringify(json));
  };
}

async function command(env: Env) {
  const child = spawn(process.execPath, ['scripts/run.mjs', 'doctor'], { env: environment(env) });
  const [out, error, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { code, output: out + error };
}

test('a sound installation passes each check', async () => {
  const findings = await run();
  // The stand-in states no version.
  const unchecked = stack.wp.runtime.graphql === 'stand-in' ? ['WPGraphQL'] : [];
  expect(findings.filter(({ level }) => level !== 'ok').map(({ check }) => check)).toEqual(
    unchecked,
  );
  expect(findings).toHaveLength(24);
});

test('a host that spoils ranges, images, statuses, the cache or purges', async () => {
  const host = await startProxy(() => stack.site.url);
  let stamp: Buffer | undefined;
  host.fault = async ({ request, response, forward }) => {
    delete request.headers.range;
    delete request.headers['accept-encoding'];
    const { body, headers } = await forward();
    if (request.url!.endsWith('/stamp')) return response.end((stamp ??= body));
    const status = request.url!.startsWith('/_next/image') ? 400 : 200;
    response.writeHead(status, { 'content-type': headers['content-type'] ?? '' }).end(body);
  };
  const faults: string[] = [];
  const before = { ...getConfig() };
  Object.assign(getConfig(), parseConfig(environment({ OFFPRINT_TIMEOUT_SECONDS: '5' })));
  const upload = new URL(await stack.wp.php<string>(PHOTO), host.url);
  for await (const { check, fix } of checkHost(host.url, { isDelivered: true, upload })) {
    if (fix) faults.push(check);
  }
  Object.assign(getConfig(), before);
  await host.stop();
  expect(faults).toEqual(['Address', 'Range', 'Image', 'Cache', 'Missing', 'Redirect', 'Edit']);
});

test('something in front lets browsers keep a page', async () => {
  const host = await startProxy(() => stack.site.url);
  const inHours = (hours: number) => new Date(Date.now() + hours * 3_600_000).toUTCString();
  async function behind(changed: Env) {
    host.fault = async ({ response, forward }) => {
      const { status, headers, body } = await forward();
      response.writeHead(status, { ...headers, ...changed }).end(body);
    };
    for await (const finding of checkHost(host.url, { isDelivered: false }))
      if (finding.check === 'Browsers') return finding;
  }
  const keptForHours = {
    level: 'failure',
    message: expect.stringContaining('for 240 minutes'),
    fix: expect.stringContaining('Respect Existing Headers'),
  };
  try {
    for (const changed of [
      { 'cache-control': 'public, max-age=14400, must-revalidate' },
      { 'cache-control': 'public, max-age=0, must-revalidate, Max-Age=14400' },
      { 'cache-control': 'public', date: inHours(-4), expires: inHours(0) },
    ] as Env[])
      expect(await behind(changed), JSON.stringify(changed)).toMatchObject(keptForHours);
    for (const changed of [
      { expires: inHours(4) },
      { 'cache-control': 'max-age=0, s-maxage=14400' },
      { 'cache-control': 'no-cache, max-age=14400' },
    ] as Env[])
      expect(await behind(changed), JSON.stringify(changed)).toMatchObject({ level: 'ok' });
  } finally {
    await host.stop();
  }
});

test("the site's own SITE_URL redirects, as Vercel's default can", async () => {
  const bare = await startProxy(() => stack.site.url);
  const www = await createSite({ WORDPRESS_URL: stack.wp.url, SITE_URL: bare.url });
  await www.start();
  const bypasses: unknown[] = [];
  const found = async (name: Check, SITE_URL: string) =>
    (await run({ SITE_URL, VERCEL_AUTOMATION_BYPASS_SECRET: 'open' })).find(
      ({ check }) => check === name,
    );
  try {
    expect(await found('Address', www.url)).toMatchObject({
      level: 'advice',
      message: expect.stringContaining(`calls itself ${bare.url}`),
    });

    bare.fault = ({ request, response }) => {
      bypasses.push(request.headers['x-vercel-protection-bypass']);
      response.writeHead(308, { location: www.url + request.url }).end();
    };
    const redirects = {
      level: 'failure',
      message: expect.stringMatching(`${bare.url}.* redirects to ${www.url}`),
      fix: expect.stringMatching(`Set SITE_URL to ${www.url} in the site's own.*Vercel`),
    };
    expect(await found('Address', www.url)).toMatchObject(redirects);
    expect(bypasses).toEqual([undefined]);
    expect(await found('Site', bare.url)).toMatchObject(redirects);
  } finally {
    await Promise.all([bare.stop(), www.stop()]);
  }
});

test('without SITE_URL it checks the site that WordPress knows', async () => {
  const site = (await run({ SITE_URL: '' })).find(({ check }) => check === 'Site');
  expect(site).toMatchObject({ level: 'ok', message: expect.stringContaining(stack.site.url) });
});

test('WordPress is unreachable', async () => {
  const WORDPRESS_URL = `http://127.0.0.1:${await freePort()}`;
  await expectOnly('failure', 'WordPress', /unreachable \(ECONNREFUSED/, /WORDPRESS_URL/, {
    WORDPRESS_URL,
  });
});

for (const [name, status, message, fix] of [
  ['the answer is not JSON', 200, /HTML instead of JSON/, /maintenance page/],
  ['a login stands before WordPress', 401, /firewall or login/, /Basic auth/],
  ['WordPress crashes', 500, /HTTP 500/, /error log/],
] as const) {
  test(name, async () => {
    stack.proxy.fault = ({ response }) => response.writeHead(status).end('<p>Back soon</p>');
    await expectOnly('failure', 'WordPress', message, fix);
  });
}

test('WPGraphQL is too old', async () => {
  alter('wpgraphqlVersion', () => '1.9.1');
  await expectOnly('failure', 'WPGraphQL', /1\.9\.1 is too old/, /Update WPGraphQL/);
});

test('the plugin is too old', async () => {
  alter('pluginVersion', () => '0.0.9');
  await expectOnly('failure', 'Plugin', /too old: 0\.0\.9/, /npm run wp -- zip/);
});

test('the secrets differ, or there is none', async () => {
  const OFFPRINT_SECRET = 'another-secret-altogether';
  await expectOnly('failure', 'Secret', /secrets differ/, /Copy OFFPRINT_SECRET/, {
    OFFPRINT_SECRET,
  });
  await expectOnly('failure', 'Secret', /not set/, /Copy OFFPRINT_SECRET/, { OFFPRINT_SECRET: '' });
});

test('an unsigned request learns no internals, and sets off no delivery', async () => {
  inWordPress(
    `add_action( 'http_api_debug', fn( ...$call ) => strpos( $call[4], '/api/' ) && update_option( 'sent', 1 ), 10, 5 );`,
  );
  const query = '{ offprintDiagnosis(run: "") { internals { siteUrl testDeliveryError } } }';
  const response = await fetch(`${stack.wp.url}/index.php?graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query }),
  });
  expect((await response.json()).data).toEqual({ offprintDiagnosis: { internals: null } });
  expect(await stack.wp.php('return get_option( "sent" );')).toBe(false);
  await run();
  expect(await stack.wp.php('return get_option( "sent" );')).toBe('1');
});

test('the clocks differ', async () => {
  // Inside the plugin's namespace, this takes the place of PHP's clock.
  inWordPress(`namespace Offprint { function time() { return \\time() + 900; } }
    namespace Offprint\\Admin { function microtime() { return \\microtime( true ) + 900; } }`);
  await expectOnly('failure', 'Clock', /\d{3} s ahead/, /NTP/);
  removePlugin(stack.wp, 'fault');
  alter('time', (time) => time - 150);
  await expectOnly('advice', 'Clock', /s behind/, /NTP/);
});

test('WordPress cannot reach the site', async () => {
  inWordPress(
    `add_filter( 'pre_http_request', fn() => new WP_Error( 'blocked', 'Requests are blocked.' ) );`,
  );
  await expectOnly('failure', 'Deliveries', /Requests are blocked/, /must allow requests/);
});

test('cron is overdue', async () => {
  const overdue = (hook: string) =>
    inWordPress(`define( 'DISABLE_WP_CRON', true );
      add_filter( 'pre_get_ready_cron_jobs', fn() => wp_doing_cron() ? array() : array( time() - 7200 => array( '${hook}' => array() ) ) );`);
  overdue('wp_scheduled_delete');
  await expectOnly('advice', 'Cron', /overdue by 120 minutes/, /wp-cron\.php every minute/);
  overdue('publish_future_post');
  await expectOnly('failure', 'Cron', /scheduled post is 120 minutes late/, /wp-cron\.php/);
});

test('there is no menu', async () => {
  inWordPress(`add_filter( 'wp_get_nav_menus', '__return_empty_array' );
    add_filter( 'theme_mod_nav_menu_locations', '__return_empty_array' );`);
  await expectOnly('advice', 'Menu', /no menu.*is empty/, /Appearance → Menus/);
  await stack.load({ posts: [{ title: 'About', type: 'page' }] });
  await expectOnly('advice', 'Menu', /no menu.*lists the pages/, /Appearance → Menus/);
});

test('the front page is redirected away', async () => {
  inWordPress(`add_action( 'template_redirect', fn() => wp_redirect( wp_login_url() ) );`);
  await expectOnly('advice', 'Pages', /redirect to .*wp-login/, /locks out visitors/);
});

test('media do not load', async () => {
  stack.proxy.fault = ({ request, response, pass }) =>
    request.url?.includes('/uploads/') ? response.writeHead(403).end() : pass();
  await expectOnly('failure', 'Media', /photo\.png \(HTTP 404\)/, /OFFPRINT_MEDIA_URL/);
});

test('the site is down, is not Offprint, or cannot read WordPress', async () => {
  const ofSite = async (env: Env) => (await run(env)).find(({ check }) => check === 'Site');
  const failed = (message: RegExp) => ({
    level: 'failure',
    message: expect.stringMatching(message),
  });
  const SITE_URL = `http://127.0.0.1:${await freePort()}`;
  expect(await ofSite({ SITE_URL })).toMatchObject(failed(/is unreachable/));
  expect(await ofSite({ SITE_URL: stack.wp.url })).toMatchObject(failed(/not answer as Offprint/));
  stack.proxy.fault = ({ response }) => response.writeHead(403).end();
  expect(await ofSite({ WORDPRESS_URL: stack.wp.url })).toMatchObject(
    failed(/WordPress \(firewall/),
  );
  stack.proxy.fault = undefined;
  await stack.get('/api/health');
});

test('a new WordPress is led through its setup', async () => {
  const wp = await startWordPress('empty');
  const env = { WORDPRESS_URL: wp.url, OFFPRINT_SECRET: 'not-the-secret-of-the-site' };
  const failures = async () =>
    (await run(env))
      .filter(({ level }) => level === 'failure')
      .map(({ message, fix }) => `${message} ${fix}`);
  const expectFailure = async (pattern: RegExp) =>
    expect(await failures()).toEqual([expect.stringMatching(pattern)]);
  try {
    await expectFailure(/WordPress has no secret.*Open Settings → Offprint/);
    await saveSettings(wp, { secret: env.OFFPRINT_SECRET });
    await expectFailure(/does not know the site's address.*Enter http/);
    await saveSettings(wp, { site_url: stack.site.url });
    await expectFailure(/the secrets differ.*site's own environment/);
    await wp.php(
      `require_once ABSPATH . 'wp-admin/includes/plugin.php'; deactivate_plugins( 'offprint/offprint.php' );`,
    );
    await expectFailure(/Offprint plugin is missing.*npm run wp -- zip/);
    await setWpGraphqlActive(wp, false);
    await expectFailure(/WPGraphQL plugin is missing.*Install and activate/);
  } finally {
    await discard(wp);
  }
});

test('the command exits with zero on advice, such as plain permalinks', async () => {
  inWordPress(`add_filter( 'pre_option_permalink_structure', '__return_empty_string' );`);
  const { code, output } = await command({});
  expect(output).toMatch(
    /^advice +Permalinks +WordPress uses plain permalinks.*\n +Fix: .*Permalinks/m,
  );
  expect(output).toContain('1 with advice, 0 failed');
  expect(code).toBe(0);
});

test('the command exits with one on a failure, or a bad variable', async () => {
  const [failed, refused] = await Promise.all([
    command({ OFFPRINT_SECRET: 'another-secret-altogether' }),
    command({ WORDPRESS_URL: 'example' }),
  ]);
  expect(failed).toEqual({ code: 1, output: expect.stringMatching(/^FAILED +Secret/m) });
  expect(refused).toEqual({
    code: 1,
    output: expect.stringContaining('WORDPRESS_URL must be an address'),
  });
});

test('a page that must not be cached, and is not passed through', async () => {
  const page = (slug: string) => ({ slug, title: slug, type: 'page' });
  await stack.load({ posts: ['basket', 'about'].map(page) });
  inWordPress(
    `add_action( 'wp', fn() => is_page( 'basket' ) && define( 'DONOTCACHEPAGE', true ) );`,
  );
  await expectOnly('advice', 'Personal', /: \/basket\/\.$/, /OFFPRINT_PASS_THROUGH/);
  const listed = { OFFPRINT_CHOICES: JSON.stringify(choose({}, '/basket')) };
  expect((await run(listed)).filter(({ fix }) => fix)).toEqual([]);
});
