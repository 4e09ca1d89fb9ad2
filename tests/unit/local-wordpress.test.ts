import { once } from 'node:events';
import fs from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import {
  attachLocalWordPress,
  ESSENTIAL_PLUGINS,
  type LocalWordPress,
  startLocalWordPress,
} from '@/wordpress/local';
import { findPrograms } from '@/wordpress/local/hosted/programs';
import { isListening } from '@/wordpress/local/server/ports';
import { MARIADB_FOLDER, SQLITE_FILE } from '@/wordpress/local/stack';

const scratch = fs.mkdtempSync(path.join(tmpdir(), 'offprint local '));
let wp: LocalWordPress;
const inContent = (name: string) => path.join(wp.dataDir, 'wp-content', name);

async function serve(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

beforeAll(async () => {
  wp = await startLocalWordPress({
    dataDir: path.join(scratch, 'first'),
    activate: ESSENTIAL_PLUGINS,
  });
}, 300_000);

afterAll(async () => {
  await wp?.stop();
  fs.rmSync(scratch, { recursive: true });
});

test('a new install is empty, has pretty permalinks, and leaves the settings open', async () => {
  expect(wp.isNew).toBe(true);
  expect(
    await wp.php(`global $wpdb; return [
      'posts' => (int) $wpdb->get_var("SELECT COUNT(*) FROM $wpdb->posts"),
      'permalinks' => get_option('permalink_structure'),
      'environment' => wp_get_environment_type(),
      'constants' => defined('OFFPRINT_SITE_URL') || defined('OFFPRINT_SECRET'),
      'user' => get_current_user_id(),
      'plugin' => in_array('offprint/offprint.php', get_option('active_plugins'), true),
    ];`),
  ).toEqual({
    posts: 0,
    permalinks: '/%postname%/',
    environment: 'local',
    constants: false,
    user: 0,
    plugin: true,
  });
});

test('the login opens wp-admin, with nothing in the log', async () => {
  const login = await fetch(`${wp.url}/wp-login.php`, {
    method: 'POST',
    body: new URLSearchParams({ log: wp.user, pwd: wp.password }),
    redirect: 'manual',
  });
  const cookie = login.headers.getSetCookie().map((line) => line.split(';')[0]);
  for (const screen of ['', 'plugins.php']) {
    const page = await fetch(wp.adminUrl + screen, { headers: { cookie: cookie.join('; ') } });
    expect(await page.text()).toContain('id="adminmenu"');
  }
  expect(fs.readFileSync(inContent('debug.log'), 'utf8')).not.toMatch(/Warning|Fatal/);
});

describe('php()', () => {
  test('passes text through unchanged, whatever the code prints', async () => {
    const input = { text: `"\\' $x ?> 안녕\n--offprint-outcome--\n`, list: [1, null] };
    expect(await wp.php('echo "noise"; return $input; // comment', input)).toEqual(input);
  });

  test('resolves after the shutdown hooks', async () => {
    await wp.php(
      `add_action('shutdown', function () use ($input) { usleep(300000); touch($input); });`,
      inContent('done'),
    );
    expect(fs.existsSync(inContent('done'))).toBe(true);
  });

  test.each([
    ['throw new Exception("Thrown");', 'Thrown'],
    ['not php', 'syntax error'],
    ['function get_option() {}', 'Cannot redeclare'],
    ['wp_die("Died");', 'Died'],
    ['exit;', 'exited'],
    ['add_action("shutdown", fn() => missing_function());', 'missing_function'],
  ])('rejects %s', async (code, message) => {
    await expect(wp.php(code)).rejects.toThrow(message);
  });

  test('is closed to a request without the token', async () => {
    const body = JSON.stringify({ code: 'return 1;' });
    const response = await fetch(`${wp.url}/offprint-local/run`, { method: 'POST', body });
    expect(response.status).toBe(403);
  });

  test('loses no write when several run at once', async () => {
    await wp.php(`add_option('counter', '0');`);
    const add = `global $wpdb; for ($i = 0; $i < 25; $i++) {
      $wpdb->query("UPDATE $wpdb->options SET option_value = option_value + 1 WHERE option_name = 'counter'");
      usleep(10000);
    }`;
    await Promise.all([1, 2, 3, 4].map(() => wp.php(add)));
    const read = `wp_cache_flush(); return (int) get_option('counter');`;
    expect(await wp.php(read)).toBe(100);
  });
});

test('a changed must-use plugin counts at once, and its warnings go to the log', async () => {
  const file = inContent('mu-plugins/probe.php');
  onTestFinished(() => fs.rmSync(file));
  for (const [word, age] of [
    ['one', 60],
    ['two', 0],
  ] as const) {
    const code = `trigger_error('Probe ${word}', E_USER_WARNING); exit('${word}');`;
    fs.writeFileSync(file, `<?php if (isset($_GET['probe'])) { ${code} }`);
    // OPcache leaves new files alone, so the first version must look old.
    fs.utimesSync(file, Date.now() / 1000 - age, Date.now() / 1000 - age);
    const probe = (n: number) => fetch(`${wp.url}/?probe=${word}${n}`);
    for (let n = 0; n < 3; n++) expect(await (await probe(n)).text()).toBe(word);
  }
  expect(fs.readFileSync(inContent('debug.log'), 'utf8')).toContain('Probe two');
});

test('WordPress can call a site that calls WordPress back', async () => {
  const site = await serve(async (_, response) => response.end(await wp.php(`return 'inner';`)));
  const code = `return wp_remote_retrieve_body(wp_safe_remote_post($input, ['timeout' => 40]));`;
  expect(await wp.php(code, site)).toBe('inner');
});

test('only loopback may be asked', async () => {
  const code = `return array_map([new WP_Http(), 'block_request'], $input);`;
  const urls = ['https://example.com/', 'http://127.0.0.1:3000/', 'http://localhost:3000/'];
  expect(await wp.php(code, urls)).toEqual([true, false, false]);
});

test("a plugin's own cURL reaches this WordPress, and no other address", async ({ skip }) => {
  skip(wp.runtime.php === 'wasm' || !(await wp.php('return function_exists( "curl_init" );')));
  const code = `$curl = curl_init( $input );
    curl_setopt( $curl, CURLOPT_RETURNTRANSFER, true );
    curl_exec( $curl );
    return curl_error( $curl );`;
  expect(await wp.php(code, `${wp.url}/wp-login.php`)).toBe('');
  expect(await wp.php(code, wp.url.replace('127.0.0.1', '127.0.0.2'))).toMatch(/proxy/i);
});

test('a plugin cannot open a URL as a file', async () => {
  const code = 'return false !== @file_get_contents( $input );';
  expect(await wp.php(code, `${wp.url}/wp-login.php`)).toBe(false);
});

test('WP-Cron publishes a scheduled post', async () => {
  // A run that is under way would write its own list of events over ours.
  const isIdle = () => wp.php(`return !wp_get_ready_cron_jobs() && !get_transient('doing_cron');`);
  await expect.poll(isIdle, { timeout: 50_000, interval: 250 }).toBe(true);
  const id = await wp.php(`
    $id = wp_insert_post(['post_title' => 'Due', 'post_status' => 'future', 'post_date' => '2099-01-01']);
    $past = gmdate('Y-m-d H:i:s', time() - 60);
    $GLOBALS['wpdb']->update($GLOBALS['wpdb']->posts, ['post_date' => $past, 'post_date_gmt' => $past], ['ID' => $id]);
    wp_clear_scheduled_hook('publish_future_post', [$id]);
    wp_schedule_single_event(time() - 60, 'publish_future_post', [$id]);
    delete_transient('doing_cron');
    return $id;`);
  const status = () => wp.php('return get_post_status($input);', id);
  await expect.poll(status, { timeout: 50_000, interval: 250 }).toBe('publish');
});

describe('static files', () => {
  test.each([
    [undefined, 200, '0123456789'],
    ['bytes=2-4', 206, '234'],
    ['bytes=7-', 206, '789'],
    ['bytes=-2', 206, '89'],
    ['bytes=8-99', 206, '89'],
    ['bytes=10-', 416, ''],
  ])('Range: %s', async (range, status, body) => {
    fs.writeFileSync(inContent('uploads/café 1.mp4'), '0123456789');
    const url = `${wp.url}/wp-content/uploads/café 1.mp4`;
    const response = await fetch(url, { headers: range ? { range } : {} });
    expect([response.status, await response.text()]).toEqual([status, body]);
  });

  test.each([
    ['/wp-content/debug.log', 403],
    ['/wp-content/..%2Flocal.json', 400],
    ['/local.json', 404],
    ['/database/wordpress.sqlite', 404],
  ])('%s is not served', async (address, status) => {
    expect((await fetch(wp.url + address)).status).toBe(status);
  });
});

test('a running folder can be attached to, but not started twice', async () => {
  await expect(startLocalWordPress({ dataDir: wp.dataDir })).rejects.toThrow('already running');
  const attached = await attachLocalWordPress(wp.dataDir);
  await attached?.stop();
  expect(await attached?.php('return home_url();')).toBe(wp.url);
});

test("a folder of the other stack's is refused, and left as it is", async () => {
  const isHosted = wp.runtime.stack === 'hosted';
  const dataDir = path.join(scratch, 'other');
  const database = path.join(dataDir, isHosted ? SQLITE_FILE : MARIADB_FOLDER);
  fs.mkdirSync(database, { recursive: true });
  await expect(startLocalWordPress({ dataDir })).rejects.toThrow("the other stack's WordPress");
  expect(fs.existsSync(database)).toBe(true);
});

test('the hosted stack names each program that is missing, with its package', async () => {
  await expect(findPrograms([scratch])).rejects.toThrow(
    /needs mariadbd, php-fpm, nginx, redis-server, PHP's mysqli.*apt install mariadb-server php-fpm nginx-light redis-server php-mysql/,
  );
});

test('only the hosted stack has MariaDB, PHP-FPM, and caches that outlive a request', async () => {
  await wp.php(`wp_cache_set( 'kept', 'yes', 'probe' );`);
  const page = async () =>
    (await fetch(wp.url, { headers: { 'cache-control': 'no-cache' } })).text();
  await page();
  await wp.php(`update_option( 'blogname', 'Renamed' );`);
  const found = await wp.php<boolean[]>(`return array(
    false !== strpos( $GLOBALS['wpdb']->db_server_info(), 'MariaDB' ),
    'fpm-fcgi' === PHP_SAPI,
    'yes' === wp_cache_get( 'kept', 'probe' ),
  );`);
  const isOld = !(await page()).includes('Renamed');
  expect([...found, isOld]).toEqual(Array(4).fill(wp.runtime.stack === 'hosted'));
});

test('a stopped folder can be copied and started on another port', async () => {
  const stored = (url: string) => ({
    content: `<a href="${url}/a/">"${url.replaceAll('/', '\\/')}"</a> ${url}0/other-port`,
    meta: { nested: [`${url}/é`, 's:3:"abc";'] },
  });
  const id = await wp.php(
    `return wp_insert_post(wp_slash(['post_content' => $input['content'], 'meta_input' => ['m' => $input['meta']]]));`,
    stored(wp.url),
  );
  const old = wp;
  await old.stop();
  expect(await isListening(Number(new URL(old.url).port))).toBe(false);
  expect(await attachLocalWordPress(old.dataDir)).toBeUndefined();

  const dataDir = path.join(scratch, 'copy');
  fs.cpSync(old.dataDir, dataDir, { recursive: true });
  fs.rmSync(old.dataDir, { recursive: true });
  wp = await startLocalWordPress({
    activate: ESSENTIAL_PLUGINS,
    dataDir,
    siteUrl: await serve((_, reply) => reply.end()),
  });

  expect(wp).toMatchObject({ isNew: false, password: old.password, secret: old.secret });
  expect(
    await wp.php(
      `return ['content' => get_post($input)->post_content, 'meta' => get_post_meta($input, 'm', true), 'secret' => OFFPRINT_SECRET];`,
      id,
    ),
  ).toEqual({
    ...stored(wp.url),
    content: stored(wp.url).content.replace(`${wp.url}0`, `${old.url}0`),
    secret: old.secret,
  });
});
