import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { cachedPart } from '@/wordpress/local/parts/cache';
import { prepareCore } from '@/wordpress/local/parts/core';
import { prepareGraphqlPhp } from '@/wordpress/local/parts/graphql-php';
import { fetchTarball } from '@/wordpress/local/parts/npm';
import {
  downloadCore,
  downloadPlugin,
  optionalDownload,
} from '@/wordpress/local/parts/wordpress-org';

type Reply = Uint8Array | string | ((response: ServerResponse) => void);

let scratch: string;
const log = vi.fn();
const hash = (algorithm: string, data: Uint8Array | string) =>
  createHash(algorithm).update(data).digest('hex');
const zip = (files: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
const cached = () => fs.readdirSync(path.join(scratch, 'parts'));

function write(name: string, text: string, mode?: number) {
  fs.mkdirSync(path.dirname(path.join(scratch, name)), { recursive: true });
  fs.writeFileSync(path.join(scratch, name), text, { mode });
}

async function mirror(files: Record<string, Reply>) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url!);
    const reply = files[request.url!];
    if (typeof reply === 'function') reply(response);
    else response.writeHead(reply ? 200 : 404).end(reply);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

beforeEach(() => {
  scratch = fs.mkdtempSync(path.join(tmpdir(), 'offprint-parts-'));
  vi.stubEnv('LOCAL_WP_PARTS', path.join(scratch, 'parts'));
  vi.stubEnv('LOCAL_WP_OFFLINE', '');
  log.mockClear();
});

afterEach(() => {
  vi.unstubAllEnvs();
  fs.rmSync(scratch, { recursive: true });
});

describe('a WordPress release', () => {
  const ZIP = '/release/wordpress-9.9.zip';
  const release = zip({ 'wordpress/index.php': 'core' });
  const good = { [ZIP]: release, [`${ZIP}.sha1`]: `${hash('sha1', release)}\n` };
  const escaping = zip({ 'wordpress/../escaped.php': '' });
  const get = (from: object) =>
    optionalDownload('core', log, (dir) => downloadCore('9.9', dir, from));

  test('is fetched once, and is still used offline', async () => {
    const from = await mirror(good);
    const dir = await get(from);
    expect(fs.readFileSync(path.join(dir!, 'index.php'), 'utf8')).toBe('core');
    vi.stubEnv('LOCAL_WP_OFFLINE', '1');
    expect(await get(from)).toBe(dir);
    expect(from.requests).toHaveLength(2);
  });

  test('is not asked for offline', async () => {
    vi.stubEnv('LOCAL_WP_OFFLINE', '1');
    const from = await mirror(good);
    expect([await get(from), from.requests]).toEqual([undefined, []]);
  });

  test.each<[string, Record<string, Reply>, string]>([
    ['altered', { [ZIP]: zip({ 'wordpress/index.php': 'other' }) }, 'checksum'],
    ['missing', { [ZIP]: '' }, '404'],
    ['cut off', { [ZIP]: (reply) => reply.write('PK', () => reply.destroy()) }, 'Could not fetch'],
    ['stalled', { [ZIP]: (reply) => reply.write('PK') }, 'silent'],
    ['never answered', { [`${ZIP}.sha1`]: () => undefined }, 'silent'],
    ['reaching outside', { [ZIP]: escaping, [`${ZIP}.sha1`]: hash('sha1', escaping) }, 'outside'],
  ])('%s, leaves nothing and is tried again only later', async (_, fault, reason) => {
    const silenceLimitMs = reason === 'silent' ? 200 : undefined;
    expect(await get({ ...(await mirror({ ...good, ...fault })), silenceLimitMs })).toBeUndefined();
    expect(log).toHaveBeenLastCalledWith(expect.stringContaining(reason));
    expect(cached()).toEqual(['wordpress.org-failed']);

    const mended = await mirror(good);
    expect([await get(mended), mended.requests]).toEqual([undefined, []]);
    fs.utimesSync(path.join(scratch, 'parts/wordpress.org-failed'), 1, 1);
    expect(await get(mended)).toBeDefined();
  });
});

test.each<[string, Record<string, string>, boolean]>([
  ['as published', { 'p/a.php': 'a', 'p/src/b.php': 'b' }, true],
  ['with an altered file', { 'p/a.php': 'x', 'p/src/b.php': 'b' }, false],
  ['with a file missing', { 'p/a.php': 'a' }, false],
  ['with an extra file', { 'p/a.php': 'a', 'p/src/b.php': 'b', 'p/c.php': 'c' }, false],
])('a plugin %s', async (_, content, isAccepted) => {
  const files = {
    'a.php': { sha256: hash('sha256', 'a') },
    'src/b.php': { sha256: [hash('sha256', 'earlier'), hash('sha256', 'b')] },
  };
  const from = await mirror({
    '/plugin/p.1.0.zip': zip(content),
    '/plugin-checksums/p/1.0.json': JSON.stringify({ files }),
  });
  await optionalDownload('p', log, (dir) => downloadPlugin('p', '1.0', dir, from));
  expect(cached()).toEqual([isAccepted ? 'p' : 'wordpress.org-failed']);
});

test('builders that race leave one whole part', async () => {
  const build = (name: string) =>
    cachedPart('part', async (dir) => {
      for (const file of ['a', 'b']) await fs.promises.writeFile(path.join(dir, file), name);
    });
  const [dir] = await Promise.all(['1', '2', '3'].map(build));
  const read = (file: string) => fs.readFileSync(path.join(dir, file), 'utf8');
  expect([cached(), read('a')]).toEqual([['part'], read('b')]);
});

test('a tarball that differs from its pin is refused', async () => {
  write('bin/npm', '#!/bin/sh\necho altered > p.tgz\necho p.tgz\n', 0o755);
  vi.stubEnv('PATH', path.join(scratch, 'bin'));
  const pinned = { name: 'p', version: '1.0.0', integrity: 'sha512-other' };
  await expect(fetchTarball(pinned, scratch)).rejects.toThrow('pinned checksum');
});

test('a machine without Composer is told what to do', async () => {
  vi.stubEnv('PATH', scratch);
  await expect(prepareGraphqlPhp(log)).rejects.toThrow('install Composer');
});

test("LOCAL_WP_CORE is copied without its site's own files, and is left as it was", async () => {
  vi.stubEnv('LOCAL_WP_CORE', path.join(scratch, 'site'));
  await expect(prepareCore(log)).rejects.toThrow('Point LOCAL_WP_CORE at WordPress');

  write('site/wp-includes/version.php', `<?php $wp_version = '9.9';`);
  for (const name of ['wp-config.php', '.env', 'wp-content/uploads/a', 'wp-content/themes/t/a']) {
    write(`site/${name}`, 'own');
  }
  const copy = await prepareCore(log);
  expect(fs.readdirSync(copy).sort()).toEqual(['wp-config.php', 'wp-content', 'wp-includes']);
  expect(fs.readdirSync(path.join(copy, 'wp-content'))).toEqual(['themes']);
  expect(fs.readFileSync(path.join(scratch, 'site/wp-config.php'), 'utf8')).toBe('own');

  fs.appendFileSync(path.join(copy, 'wp-config.php'), "define('WP_CACHE', true);");
  await prepareCore(log);
  expect(fs.readFileSync(path.join(copy, 'wp-config.php'), 'utf8')).not.toContain('WP_CACHE');
});
