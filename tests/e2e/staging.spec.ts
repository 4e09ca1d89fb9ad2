// One WordPress, several sites; and a copy of its database.
import { cpSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { ESSENTIAL_PLUGINS, startLocalWordPress } from '../../wordpress/local';
import { discard, press, settingsUrl } from './support/admin';
import { freePort, scratchFolder } from './support/machine';
import { startProxy } from './support/proxy';
import { createSite, SECRET, type Site } from './support/site';
import { logIn, withStack } from './support/stack';
import { startWordPress } from './support/wordpress';

const RETITLE = 'wp_update_post( array( "ID" => $input[0], "post_title" => $input[1] ) );';

test.describe('a staging site', () => {
  test.describe.configure({ mode: 'serial' });
  const stack = withStack();
  let staging: Site;
  let hanging: Awaited<ReturnType<typeof startProxy>>;
  let ids: Record<string, number>;

  const waiting = () =>
    stack.wp.php<number[]>('return array_map( fn( $site ) => Offprint\\Outbox\\Outbox::backlog( $site )["waiting"], Offprint\\Deployment::others() );'); // prettier-ignore

  test.afterAll(() => Promise.all([staging?.stop(), hanging?.stop()]));

  test('is added in wp-admin, with a secret of its own, and is noindex', async ({ page }, info) => {
    ({ posts: ids } = await stack.load({
      posts: [
        { slug: 'tide', title: 'Tide' },
        { slug: 'draft', title: 'Unfinished', status: 'draft' },
        { slug: 'locked', title: 'Locked', content: 'Swordfish', password: 'sesame' },
      ],
    }));
    staging = await createSite({ WORDPRESS_URL: stack.wp.url, OFFPRINT_NOINDEX: '1' });
    hanging = await startProxy(() => staging.url);
    hanging.fault = () => undefined;
    await logIn(page, stack.wp);
    await page.goto(settingsUrl(stack.wp));
    for (const [url, said] of [
      [hanging.url, 'is added'],
      [staging.url, 'is added'],
      [staging.url, 'not connected yet'],
    ]) {
      // prettier-ignore
      await page.getByLabel('Another site').fill(url!);
      await expect(await press(page, 'Add site')).toContainText(said!);
    }
    const section = page.getByRole('region', { name: staging.url });
    staging.env.OFFPRINT_SECRET = /SECRET=(\w{64})/.exec(await section.locator('textarea').inputValue())![1]!; // prettier-ignore
    await staging.start();
    await section.getByRole('button', { name: 'Test this site' }).click();
    await expect(page.locator('#offprint-notice')).toContainText('accepts the secret');
    await page.screenshot({ path: info.outputPath('settings.png'), fullPage: true });

    // The first was prerendered by a build without the variable, and the last two are hits.
    for (const path of ['/', '/nothing/', '/tide/', '/tide/', '/tide/']) {
      const { headers, html } = await staging.get(path);
      expect(headers.get('x-robots-tag'), path).toBe('noindex');
      expect(html, path).toMatch(/<meta name="robots" content="noindex/);
    }
    const { headers, html } = await stack.get('/tide/');
    expect([headers.get('x-robots-tag'), html.includes('content="noindex')]).toEqual([null, false]);
  });

  test("gets each change, while one that hangs delays none and leaves the editor's status alone", async () => {
    for (const title of ['Ebb', 'Flow']) {
      await stack.edit(RETITLE, [ids.tide, title]);
      await expect.poll(async () => (await waiting())[1]).toBe(0);
      for (const site of [stack.site, staging]) expect((await site.get('/tide/')).markup).toContain(title); // prettier-ignore
    }
    expect([(await waiting())[0], hanging.seen.length > 0]).toEqual([2, true]);
    const status = 'wp_set_current_user( 1 ); return Offprint\\Admin\\Connection::status( fn() => new Offprint\\Admin\\SiteCheck( "a", 5, "/tide/" ) )["state"];'; // prettier-ignore
    await expect.poll(() => stack.wp.php(status)).toBe('live');
    expect(JSON.parse((await staging.get('/api/health')).html).undelivered.count).toBe(0);
  });

  test('has previews, whose tokens open no other site', async ({ page, context }) => {
    await logIn(page, stack.wp);
    await page.goto(`${stack.wp.adminUrl}edit.php?post_status=draft`);
    const name = `Preview on ${new URL(staging.url).host}`;
    const link = await page.locator('a', { hasText: name }).getAttribute('href');
    const entry = new URL((await page.request.get(link!, { maxRedirects: 0 })).headers().location!);
    expect(entry.origin).toBe(staging.url);
    expect((await stack.get(entry.pathname + entry.search)).location).toBeFalsy();

    await page.goto(`${stack.wp.adminUrl}post.php?action=edit&post=${ids.draft}`);
    const opened = context.waitForEvent('page');
    await page.locator('button', { hasText: name }).dispatchEvent('click');
    await expect((await opened).locator('h1')).toHaveText('Unfinished');
    expect((await opened).url()).toContain(staging.url);
  });

  test('is revoked, and its secret then opens nothing', async ({ page }) => {
    await logIn(page, stack.wp);
    await page.goto(settingsUrl(stack.wp));
    const unlock = async () => {
      const body = new URLSearchParams({
        post: `${ids.locked}`,
        href: '/locked/',
        password: 'sesame',
      });
      return (await staging.get('/~unlocked/~pass', { method: 'POST', body })).headers.has('set-cookie'); // prettier-ignore
    };
    expect(await unlock()).toBe(true);
    for (const { url } of [staging, hanging]) {
      await page.getByRole('region', { name: url }).getByRole('button', { name: /^Remove/ }).click(); // prettier-ignore
      await expect(page.getByRole('region', { name: url })).toHaveCount(0);
    }
    expect(await unlock()).toBe(false);
    expect(await stack.wp.php('return $GLOBALS["wpdb"]->get_col( "SELECT DISTINCT state FROM " . Offprint\\Outbox\\Table::name() );')).toEqual(['delivered']); // prettier-ignore
  });
});

test('a copy of the database sends nothing until an administrator says that it has moved', async ({
  page,
}, info) => {
  const site = await startProxy(() => '');
  site.fault = ({ response }) => response.end('{"acknowledged":true}');
  const original = await startWordPress('empty', site.url);
  const publish = 'return wp_insert_post( array( "post_title" => "New", "post_status" => "publish" ) );'; // prettier-ignore
  const wasSent = (id: number) => site.seen.some(({ body }) => body.includes(`"p${id}"`));
  const first = await original.php<number>(publish);
  await expect.poll(() => wasSent(first)).toBe(true);
  await original.stop();

  const start = async (dataDir: string) =>
    startLocalWordPress({ dataDir, port: await freePort(), siteUrl: site.url, secret: SECRET, activate: ESSENTIAL_PLUGINS }); // prettier-ignore
  const folder = scratchFolder('copy');
  cpSync(original.dataDir, folder, { recursive: true, verbatimSymlinks: true });
  const copy = await start(folder);
  const id = await copy.php<number>(publish);
  await expect.poll(() => copy.php('return Offprint\\Admin\\Connection::holdup();')).toContain('is a copy'); // prettier-ignore
  await logIn(page, copy);
  await page.goto(`${copy.adminUrl}post-new.php`);
  await expect(page.locator('.components-notice', { hasText: 'is it a copy?' })).toBeAttached();
  await page.goto(`${copy.adminUrl}upload.php`);
  await page.screenshot({ path: info.outputPath('question.png') });
  expect(wasSent(id)).toBe(false);
  await press(page, 'It has moved: send the changes');
  await expect.poll(() => wasSent(id)).toBe(true);
  await expect(page.locator('#offprint-copy')).toHaveCount(0);
  await discard(copy);

  // The local WordPress's own folder, on another port, is no copy.
  const again = await start(original.dataDir);
  site.seen.length = 0;
  const last = await again.php<number>(publish);
  await expect.poll(() => wasSent(last)).toBe(true);
  await Promise.all([discard(again), site.stop()]);
});
