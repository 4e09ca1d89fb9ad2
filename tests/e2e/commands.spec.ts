import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { unzipSync } from 'fflate';
import { attachLocalWordPress, startLocalWordPress } from '../../wordpress/local';
import { ROOT_DIR } from '../../wordpress/local/paths';
import { isListening } from '../../wordpress/local/server/ports';
import { freePort } from './support/machine';
import { hasPlugin } from './support/plugins';

test.describe.configure({ timeout: 300_000 });

const SUPPLIED = process.env.LOCAL_WP_PLUGINS ?? '';
/** Like many real ones, it has its activation asked for again, and then leaves for a screen of its own. */
const WELCOME = `<?php /* Plugin Name: Welcome */
if ( add_option( 'welcome_is_newest', 1 ) ) exit( header( 'Location: ' . $_SERVER['REQUEST_URI'] ) );
add_action( 'activated_plugin', function ( $plugin ) {
  if ( 'welcome.php' === $plugin && wp_redirect( admin_url() ) ) exit;
} );`;

let scratch: string;
let dataDir: string;
let cleanups: (() => unknown)[];

test.beforeEach(() => {
  scratch = fs.mkdtempSync(path.join(tmpdir(), 'offprint-commands-'));
  dataDir = path.join(scratch, 'wordpress');
  // These commands activate every plugin that they are given, and forty take minutes.
  const plugins = path.join(scratch, 'plugins');
  fs.mkdirSync(plugins);
  fs.writeFileSync(path.join(plugins, 'welcome.php'), WELCOME);
  if (hasPlugin('wp-graphql'))
    fs.symlinkSync(path.resolve(SUPPLIED, 'wp-graphql'), path.join(plugins, 'wp-graphql'));
  process.env.LOCAL_WP_PLUGINS = plugins;
  cleanups = [() => (process.env.LOCAL_WP_PLUGINS = SUPPLIED)];
});

test.afterEach(async () => {
  for (const cleanup of cleanups) await cleanup();
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});

/** Runs a command as npm does when the user is in the scratch folder. */
function launch(line: string, env: Record<string, string | number> = {}, input = '') {
  const settings = { WORDPRESS_URL: '', INIT_CWD: scratch, LOCAL_WP_DATA: dataDir, ...env };
  const child = spawn(process.execPath, ['scripts/run.mjs', ...line.split(' ')], {
    cwd: ROOT_DIR,
    env: { ...process.env, npm_lifecycle_event: 'test', ...(settings as object) },
  });
  child.stdin.end(input);
  let out = '';
  let error = '';
  child.stdout.on('data', (chunk) => (out += chunk));
  child.stderr.on('data', (chunk) => (error += chunk));
  const ended = once(child, 'close').then(([code]) => ({
    code,
    out,
    // Node's own, about the runner's colour settings.
    error: error.replace(/^\((node:\d+|Use `node).*\n/gm, '').trim(),
  }));
  cleanups.push(() => child.kill() && ended);
  const prints = async (text: string) => {
    await expect.poll(() => out + error, { timeout: 240_000, intervals: [50] }).toContain(text);
    return out;
  };
  return { child, ended, prints };
}

const run = (...args: Parameters<typeof launch>) => launch(...args).ended;

async function startWordPress() {
  const wp = await startLocalWordPress({ dataDir });
  cleanups.push(wp.stop);
  return wp;
}

async function busyPort() {
  const port = await freePort();
  const server = createServer().listen(port, '127.0.0.1');
  await once(server, 'listening');
  cleanups.push(() => server.close());
  return port;
}

function exportOf(slug: string, id: number) {
  return `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:wp="http://wordpress.org/export/1.2/">
<channel><title>Imported</title><link>https://old.example</link><wp:wxr_version>1.2</wp:wxr_version>
<item><title>${slug}</title><content:encoded><![CDATA[<p>Text of ${slug}</p>]]></content:encoded>
<wp:post_id>${id}</wp:post_id><wp:post_date>2020-01-02 03:04:05</wp:post_date><wp:post_name>${slug}</wp:post_name>
<wp:status>publish</wp:status><wp:post_type>post</wp:post_type></item>
</channel></rss>`;
}

for (const [line, variable] of [
  ['serve', 'PORT'],
  ['serve --dev', 'LOCAL_WP_PORT'],
  ['wp start', 'LOCAL_WP_PORT'],
]) {
  test(`${line}: a busy ${variable} gets one sentence, and nothing is installed`, async () => {
    const port = await busyPort();
    const ports = { PORT: await freePort(), LOCAL_WP_PORT: await freePort(), [variable]: port };
    expect(await run(line, ports)).toMatchObject({
      code: 1,
      error: `Port ${port} is in use: stop what is using it, or set ${variable} to another port.`,
    });
    expect(fs.existsSync(dataDir)).toBe(false);
  });
}

test('a wrong port or command is explained', async () => {
  expect(await run('serve', { PORT: '80a' })).toMatchObject({
    code: 1,
    error: 'Set PORT to a number from 1 to 65535, not 80a.',
  });
  expect(await run('wp import')).toMatchObject({ code: 1, error: expect.stringMatching(/^Usage/) });
});

test('Ctrl-C stops WordPress, even halfway through the demo, and so does a kill', async () => {
  const port = await freePort();
  const env = { LOCAL_WP_PORT: port, PORT: await freePort() };

  const interrupted = launch('wp start', env);
  await interrupted.prints('Loading the demo content');
  interrupted.child.kill('SIGINT');
  expect(await interrupted.ended).toMatchObject({ code: 130, error: '' });
  expect(await isListening(port)).toBe(false);

  const second = launch('wp start', env);
  const out = await second.prints('Press Ctrl-C');
  expect(out).toContain('Loading the demo content');
  const url = `http://127.0.0.1:${port}`;
  expect(out).toContain(`${url}/wp-admin/`);
  const login = await fetch(`${url}/wp-login.php`, {
    method: 'POST',
    body: new URLSearchParams({ log: 'admin', pwd: /Password +(\S+)/.exec(out)![1] }),
    redirect: 'manual',
  });
  expect(login.headers.getSetCookie().join()).toContain('wordpress_logged_in');
  expect(await (await fetch(`${url}/wp-json/wp/v2/posts`)).json()).not.toHaveLength(0);

  second.child.kill('SIGKILL');
  await expect.poll(() => isListening(port)).toBe(false);
});

test("the demo's settings screen opens with no failed delivery", async () => {
  const demo = launch('serve --dev', { LOCAL_WP_PORT: await freePort(), PORT: await freePort() });
  await demo.prints('Press Ctrl-C');
  const wp = (await attachLocalWordPress(dataDir))!;
  const state = `return array( array_column( Offprint\\Outbox\\Courier::recent(), 'error' ), Offprint\\Outbox\\Outbox::backlog()['waiting'] );`;
  await expect.poll(() => wp.php(state)).toEqual([expect.arrayContaining([null]), 0]);
  expect((await wp.php<unknown[][]>(state))[0]!.filter(Boolean)).toEqual([]);
});

test('import works with WordPress stopped and running; a bad file changes nothing', async () => {
  const files = {
    'one.xml': exportOf('one', 11),
    'two.xml': exportOf('two', 12),
    'cut.xml': exportOf('cut', 13).slice(0, -10),
    'foreign.xml': '<html><body>Hello</body></html>',
  };
  for (const [name, xml] of Object.entries(files)) fs.writeFileSync(path.join(scratch, name), xml);

  for (const name of ['cut.xml', 'foreign.xml', 'absent.xml']) {
    const { code, error } = await run(`wp import ${name}`);
    expect([code, error.split('\n')]).toEqual([1, [expect.stringContaining(name)]]);
  }
  expect(fs.existsSync(dataDir)).toBe(false);

  expect(await run('wp import one.xml')).toMatchObject({ code: 0 });
  const wp = await startWordPress();
  expect(await run('wp import cut.xml')).toMatchObject({ code: 1 });
  expect(await run('wp import two.xml')).toMatchObject({ code: 0 });
  const slugs = await wp.php<string[]>(`return wp_list_pluck(get_posts(), 'post_name');`);
  expect(slugs.sort()).toEqual(['one', 'two']);
});

test('reset asks, waits for WordPress to stop, and deletes only what is its own', async () => {
  const wp = await startWordPress();
  fs.writeFileSync(path.join(dataDir, 'notes.txt'), 'mine');
  expect(await run('wp reset --yes')).toMatchObject({
    code: 1,
    error: `Stop the local WordPress at ${wp.url} first.`,
  });
  await wp.stop();

  const before = fs.readdirSync(dataDir);
  for (const answer of ['', 'n\n']) {
    expect(await run('wp reset', {}, answer)).toMatchObject({ code: 1 });
    expect(fs.readdirSync(dataDir)).toEqual(before);
  }
  expect(await run('wp reset', {}, 'y\n')).toMatchObject({ code: 0 });
  expect(fs.readdirSync(dataDir)).toEqual(['notes.txt']);
  expect(fs.existsSync(path.join(ROOT_DIR, 'wordpress/plugin/offprint.php'))).toBe(true);

  const next = await startWordPress();
  expect(next.isNew).toBe(true);
  expect(next.password).not.toBe(wp.password);
  await next.stop();
  expect(await run('wp reset --yes')).toMatchObject({ code: 0 });
  expect(fs.readdirSync(dataDir)).toEqual(['notes.txt']);
});

test('zip makes a plugin that works, with nothing else in it', async () => {
  expect(await run('wp zip')).toMatchObject({ code: 0 });
  const zip = path.join(scratch, 'offprint.zip');
  const names = Object.keys(unzipSync(fs.readFileSync(zip)));
  const unwanted = /^(?!offprint\/)|\/\.|stand-in|composer|phpcs|phpstan|vendor/;
  expect(names.filter((name) => unwanted.test(name))).toEqual([]);

  const wp = await startWordPress();
  const link = path.join(dataDir, 'wp-content/plugins/offprint');
  await wp.stop();
  fs.unlinkSync(link);
  for (const [name, bytes] of Object.entries(unzipSync(fs.readFileSync(zip)))) {
    fs.mkdirSync(path.dirname(path.join(link, '..', name)), { recursive: true });
    fs.writeFileSync(path.join(link, '..', name), bytes);
  }

  const { url } = await startWordPress();
  expect(fs.lstatSync(link).isDirectory()).toBe(true);
  const answer = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: '{ route(uri: "/") { __typename } }' }),
  });
  expect(await answer.json()).toMatchObject({
    data: { route: { __typename: expect.any(String) } },
  });
});
