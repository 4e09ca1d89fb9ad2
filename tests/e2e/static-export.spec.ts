import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@playwright/test';
import Parser from 'rss-parser';
import sharp from 'sharp';
import type { LocalWordPress } from '../../wordpress/local';
import { loadContent } from '../../wordpress/local/content/load';
import { content, files, FORMULA } from './static-export-content';
import { freePort, scratchFolder } from './support/machine';
import { type Exchange, type Proxy, startProxy } from './support/proxy';
import { animationsOf, open, title } from './support/reader';
import { GUARD, SECRET } from './support/site';
import { crawlInBrowser, startStaticHost } from './support/static-host';
import { addFixture, addPlugin, startWordPress } from './support/wordpress';

// One build serves them all, and the later tests need WordPress stopped.
test.describe.configure({ mode: 'serial', timeout: 400_000 });

let wp: LocalWordPress;
let proxy: Proxy;
let formulas: Proxy;
let host: Awaited<ReturnType<typeof startStaticHost>>;
let out: string;
let site: string;
let posts: Record<string, number>;

function startExport(more = {}) {
  const options = ['--out', out, '--fallback', '--image-hosts', new URL(formulas.url).host];
  const args = ['--import', GUARD, 'scripts/run.mjs', 'export', 'static', ...options];
  const settings = { WORDPRESS_URL: proxy.url, SITE_URL: site, OFFPRINT_SECRET: SECRET };
  const child = spawn(process.execPath, args, { env: { ...process.env, ...settings, ...more } });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
  return { child, ended: once(child, 'close').then(([code]) => ({ code, log })) };
}

/** Every file of the export, by name. */
function exported() {
  const names = fs.readdirSync(out, { recursive: true, encoding: 'utf8' });
  const only = names.filter((name) => fs.statSync(join(out, name)).isFile());
  return Object.fromEntries(only.map((name) => [name, fs.readFileSync(join(out, name), 'latin1')]));
}

const holding = (text: RegExp) =>
  Object.entries(exported()).flatMap(([name, body]) => (text.test(name + body) ? name : []));

/** As the web server in front of WordPress: it has a file of its own, and refuses hotlinks. */
function webServer({ request, response, pass }: Exchange) {
  if (request.url === '/files/report.pdf') return response.end('%PDF-1.4 report');
  const isForeign = !request.headers.referer?.startsWith(wp.url);
  return request.url!.startsWith('/wp-content/') && isForeign
    ? response.writeHead(403).end()
    : pass();
}

const publish = (fields: object) =>
  wp.php('return wp_insert_post( wp_slash( $input ) );', { post_status: 'publish', ...fields });

test.beforeAll(async () => {
  const port = await freePort();
  site = `http://127.0.0.1:${port}/repo/`;
  out = join(scratchFolder('static'), 'out');
  wp = await startWordPress('empty', `http://127.0.0.1:${await freePort()}`);
  proxy = await startProxy(() => wp.url);
  formulas = await startProxy(() => wp.url);
  formulas.fault = ({ response }) => response.end(FORMULA);
  host = await startStaticHost(out, '/repo', port);

  for (const [name, bytes] of Object.entries(await files())) {
    const file = join(wp.dataDir, 'wp-content', name);
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, bytes);
  }
  ({ posts } = await loadContent(wp, await content(wp.url, formulas.url)));
  await wp.php('wp_update_post( $input );', { ID: posts['first-name'], post_name: 'renamed' });
  addFixture(wp, 'gate');
  const gated = { slug: 'gated', type: 'page', content: 'zebrafish', meta: { gate: 'exit' } };
  await loadContent(wp, { posts: [gated] });
  addPlugin(
    wp,
    'rule',
    `add_filter( 'offprint_redirect_sources', fn( $sources ) => array( ...$sources, '/shop' ) );
    add_action( 'template_redirect', function () {
      if ( '/shop/' === $_SERVER['REQUEST_URI'] ) { wp_redirect( home_url( '/long/' ), 302 ); exit; }
    }, 1 );`,
  );
});

test.afterAll(async () => {
  await Promise.all([host.stop(), proxy.stop(), formulas.stop(), wp.stop()]);
  for (const folder of [wp.dataDir, dirname(out)]) fs.rmSync(folder, { recursive: true });
});

test('an interrupted export resumes, without what was withdrawn meanwhile', async () => {
  const first = startExport();
  proxy.fault = (exchange) =>
    exchange.request.url!.endsWith('/tides.pdf')
      ? first.child.kill('SIGKILL')
      : webServer(exchange);
  expect((await first.ended).log).toMatch(/Addresses: (\d+) of \1\n/);
  expect(fs.existsSync(out)).toBe(false);
  expect(proxy.takeRoutes()).toEqual(expect.arrayContaining(['/withdrawn', '/unlinked']));

  await wp.php('wp_update_post( $input );', { ID: posts.withdrawn, post_status: 'private' });
  proxy.fault = webServer;
  const { code, log } = await startExport({ OFFPRINT_DESIGN: 'wordpress' }).ended;
  expect(code, log).toBe(0);
  expect(log).toContain("not the theme's");
  expect(log).not.toMatch(/lead nowhere|these hosts/);
  const asked = proxy.takeRoutes();
  expect(asked).not.toContain('/unlinked');
  expect(asked).toContain('/page/2');
  expect(holding(/marzipan|withdrawn[./]/i)).toEqual([]);
});

test('failures are listed, and leave the earlier export as it was', async () => {
  const before = exported();
  proxy.fault = (exchange) => {
    const { request, response, variables } = exchange;
    if (variables.uri === '/unlinked') return response.writeHead(500).end('Out of memory');
    if (request.url!.endsWith('/backdrop.png')) return response.writeHead(403).end();
    return request.url!.endsWith('/tides.pdf') ? response.writeHead(404).end() : exchange.pass();
  };
  const { code, log } = await startExport().ended;
  proxy.fault = undefined;
  expect(code).toBe(1);
  expect(log).toContain('/unlinked: WordPress failed with HTTP 500');
  expect(log).toContain(
    '/wp-content/uploads/2024/02/tides.pdf (in /pictures): WordPress has no such file',
  );
  expect(log).toMatch(/backdrop.png \(in \/pictures\): It may exist, but \S+ answered 403/);
  expect(log).toContain('--skip-missing');
  expect(exported()).toEqual(before);
});

test.describe('with WordPress running, the fallback page', () => {
  test('shows a later post, sanitised, with its images and links', async ({ page }) => {
    await wp.php('kses_remove_filters(); return wp_insert_post( wp_slash( $input ) );', {
      post_status: 'publish',
      post_title: 'Café later',
      post_name: 'later-后',
      post_content: `<script>window.ran = 1</script><img alt="x" src="/wp-content/uploads/2023/01/photo.png" onload="window.ran = 1">
        <style>.note { color: rgb(1, 2, 3) }</style><p class="note"><a href="${wp.url}/long">On</a></p><pre><code>const a = 1;</code></pre>`,
    });
    await page.goto(`${site}later-后/`);
    await expect(title(page)).toHaveText('Café later');
    await expect(page).toHaveTitle('Café later – Q&A: it’s 5 < 6');
    await expect(page.locator('meta[name=robots]')).toHaveAttribute('content', /noindex/);
    await expect(page.getByAltText('x')).toHaveJSProperty('naturalWidth', 1200);
    await expect(page.locator('pre')).toHaveText('const a = 1;');
    expect(await page.evaluate('window.ran')).toBeUndefined();
    await page.getByRole('link', { name: 'On', exact: true }).click();
    await expect(title(page)).toHaveText('Long');
    await page.goBack();
    await expect(title(page)).toHaveText('Café later');
  });

  test('follows a redirect, keeps a password, and says what it cannot show', async ({ page }) => {
    const ID = await publish({
      post_title: 'Early',
      post_content: 'zebrafish',
      post_password: 'x',
    });
    await wp.php('wp_update_post( $input );', { ID, post_name: 'late' });
    await page.goto(`${site}early/`);
    await expect(page).toHaveURL(`${site}late/`);
    await expect(page.getByText('This is protected by a password.')).toBeVisible();
    expect(await page.content()).not.toContain('zebrafish');

    await page.goto(`${site}private/`);
    await expect(title(page)).toHaveText('Page not found');

    let fail = () => {};
    const asked = new Promise<void>((done) => {
      proxy.fault = ({ response }) => done(void (fail = () => response.destroy()));
    });
    await page.goto(`${site}late/`);
    await asked;
    await expect(page.getByRole('status')).toHaveText('Loading…');
    await expect(page.getByRole('navigation', { name: 'Main' })).toBeVisible();
    proxy.fault = ({ response }) => response.destroy();
    fail();
    await expect(title(page)).toHaveText('This page is unavailable');
    proxy.fault = undefined;
  });

  test('is also 404.html, and no other page loads its script', () => {
    const all = exported();
    expect(all['404.html']).toBe(all['_fallback.html']);
    const scripts = holding(/WPGraphQL refused the query/);
    expect(scripts).toHaveLength(1);
    const users = Object.keys(all).filter((name) => all[name]!.includes(scripts[0]!.slice(6)));
    expect(users.sort()).toEqual(['404.html', '_fallback.html']);
  });
});

test('plain permalinks are refused, with the reason', async () => {
  await wp.php('update_option( "permalink_structure", "" );');
  const { code, log } = await startExport().ended;
  expect([code, log]).toEqual([1, expect.stringContaining('WordPress uses plain permalinks')]);
});

test.describe('with WordPress stopped', () => {
  test.beforeAll(() => Promise.all([wp.stop(), proxy.stop(), formulas.stop()]));

  test('a crawl finds no broken link, missing file or other host', async ({ page }) => {
    const { pages, files, faults } = await crawlInBrowser(page, site);
    expect(faults).toEqual([]);
    const paths = ['page/2/', 'long/2/', 'category/news/', 'locked/', '%ec%95%88%eb%85%95/'];
    expect(pages).toEqual(expect.arrayContaining(paths.map((path) => site + path)));
    expect(files).toContain(`${site}wp-content/uploads/2024/02/tides.pdf`);
    expect(files).toContain(`${site}files/report.pdf`);
    expect(files.filter((file) => file.includes('/_cards/')).length).toBeGreaterThan(3);
    // Only the fallback page and the feeds' lasting IDs name WordPress.
    const naming = holding(new RegExp(`${wp.url}|${proxy.url}|${formulas.url}`));
    expect(naming.filter((name) => !/feed\//.test(name)).sort()).toEqual([
      '404.html',
      '_fallback.html',
    ]);
    expect(Object.keys(exported())).toEqual(
      expect.arrayContaining(['.nojekyll', 'unlinked/index.html', '2024/03/index.html']),
    );
  });

  test('protected, private, closed and draft text is in no file', () => {
    expect(holding(/zebrafish|secret\.pdf|open sesame/i)).toEqual([]);
    expect(holding(new RegExp(SECRET))).toEqual([]);
    expect(holding(/This is protected by a password/)).toContain('locked/index.html');
  });

  test('images are resized, and files of one name stay apart', async ({ page }) => {
    await page.goto(`${site}pictures/`);
    for (const [alt, channel] of Object.entries({ red: 'r', blue: 'b' } as const)) {
      const [smallest] = (await page.getByAltText(alt).getAttribute('srcset'))!.split(' ');
      const image = sharp(await (await page.request.get(new URL(smallest!, site).href)).body());
      expect(await image.metadata()).toMatchObject({ format: 'webp', width: 96 });
      expect((await image.stats()).dominant[channel]).toBeGreaterThan(240);
    }
    await expect(page.getByText('Backdrop')).toHaveCSS(
      'background-image',
      `url("${site}wp-content/uploads/2024/02/backdrop.png")`,
    );
  });

  test('links slide to their page without a load, and dark mode lasts', async ({ page }) => {
    await open(page, site);
    await page.getByRole('button', { name: 'Dark mode' }).click();
    for (const name of [
      'Pictures',
      'Previous Links',
      'Old slug',
      'Previous Long',
      'Previous 안녕',
    ]) {
      expect(await animationsOf(page, name)).toMatch(/new\(.*\) slide-in/);
      await expect(title(page)).toHaveText(
        name.replace('Previous ', '').replace('Old slug', 'Renamed'),
      );
    }
    await page.getByRole('link', { name: 'Index' }).click();
    await expect(title(page)).toHaveText('Index');
    await page.getByRole('link', { name: 'Older' }).click();
    await expect(page.getByRole('main').getByRole('link', { name: '안녕' })).toBeVisible();
    await page.reload();
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  });

  test('an old slug and a rule redirect, with or without JavaScript', async ({ page, browser }) => {
    await page.goto(`${site}first-name/#comments`);
    await expect(page).toHaveURL(`${site}renamed/#comments`);
    const plain = await browser.newPage({ javaScriptEnabled: false });
    await plain.goto(`${site}shop/`);
    await expect(plain).toHaveURL(`${site}long/`);
    await plain.goto(`${site}nothing/`);
    await expect(title(plain)).toHaveText('Page not found');
    await plain.close();
  });

  test('search suggests titles and finds words on any page of a post', async ({ page }) => {
    await open(page, site);
    await page.getByRole('button', { name: 'Search', exact: true }).click();
    await page.getByRole('searchbox').fill('pict');
    await expect(page.getByRole('dialog').getByRole('link')).toHaveText(['Pictures']);
    await page.getByRole('searchbox').fill("œnophile's CREME first");
    await page.keyboard.press('Enter');
    await expect(page.locator('article h2')).toHaveText(['Long']);

    for (const query of ['zebrafish', '<img src=x>']) {
      await page.goto(`${site}?${new URLSearchParams({ s: query })}`);
      await expect(title(page)).toHaveText(`Results for “${query}”`);
      await expect(page.getByText('Nothing matches')).toBeVisible();
    }
  });

  test('a link to an empty search opens the search page, with every post', async ({ page }) => {
    await open(page, site);
    await page.getByRole('link', { name: 'Find' }).click();
    await expect(title(page)).toHaveText('Search');
    await expect(page.locator('article h2').first()).toHaveText('Pictures');
  });

  test('forms that need a server are gone, and the others work', async ({ page }) => {
    await open(page, `${site}links/`);
    await expect(page.getByText('A remark')).toBeVisible();
    await expect(page.locator('form[method=post], #respond, [form=respond]')).toHaveCount(0);
    await page.getByRole('combobox').selectOption({ label: 'News' });
    await expect(page).toHaveURL(`${site}category/news/`);

    await page.goto(`${site}links/`);
    await page.getByRole('searchbox', { name: 'Look' }).fill('반갑');
    await page.keyboard.press('Enter');
    await expect(page.locator('article h2')).toHaveText(['안녕']);

    await page.goto(`${site}locked/`);
    await expect(page.getByRole('main').locator('form')).toHaveCount(0);
  });

  test('the sitemap and feeds name addresses that the export has', async ({ request }) => {
    const get = async (url: string) => {
      const response = await request.get(url, { maxRedirects: 0 });
      expect(response.status(), url).toBe(200);
      return response.text();
    };
    const listed = async (url: string) =>
      [...(await get(url)).matchAll(/<loc>(.*?)<\/loc>/g)].map(([, address]) => address!);
    const pages = (await Promise.all((await listed(`${site}sitemap.xml`)).map(listed))).flat();
    expect(pages).toEqual(expect.arrayContaining([site, `${site}unlinked/`, `${site}renamed/`]));
    for (const url of pages) expect(await get(url)).toContain(`rel="canonical" href="${url}"`);

    for (const path of ['feed/', 'feed/atom/', 'category/news/feed/index.xml']) {
      const [newest] = (await new Parser().parseString(await get(site + path))).items;
      expect(newest!.link).toBe(`${site}pictures/`);
      const html = newest!['content:encoded'] ?? newest!.content;
      const addresses = [...html.matchAll(/(?:src|href)="(.*?)"/g)].map(([, address]) => address);
      expect(addresses).toHaveLength(6);
      for (const address of addresses) await get(address);
    }
  });
});
