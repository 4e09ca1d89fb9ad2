import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { type ExportFolder, openFolder } from '@/scripts/export/folder';
import { defaultDataDir } from '@/wordpress/local/paths';

let out: string;
let opened: ExportFolder[];

beforeEach(() => {
  out = fs.mkdtempSync(join(tmpdir(), 'offprint-export-'));
  opened = [];
});

afterEach(() => {
  for (const dir of [out, ...opened.map(({ workDir }) => workDir)]) {
    fs.rmSync(dir, { recursive: true, force: true });
  }
});

async function open(format = 'static', source = 'one') {
  opened.push(await openFolder(out, format, source));
  return opened.at(-1)!;
}

async function exportFiles(...names: string[]) {
  const folder = await open();
  for (const name of names) await folder.write(name, name);
  await folder.finish();
}

const listing = () => fs.readdirSync(out).filter((name) => !name.startsWith('.offprint-export'));

test('a new export replaces the earlier one, and keeps what the owner added', async () => {
  fs.mkdirSync(join(out, '.git'));
  await exportFiles('old/index.html', 'both/old.html');
  fs.writeFileSync(join(out, 'README.md'), '');
  await exportFiles('both/new.html');
  expect(listing()).toEqual(['.git', 'README.md', 'both']);
  expect(fs.readdirSync(join(out, 'both'))).toEqual(['new.html']);
});

test("refuses a folder of other files, or another format's export", async () => {
  fs.writeFileSync(join(out, 'thesis.txt'), '');
  await expect(open()).rejects.toThrow('neither empty nor an earlier export');
  fs.rmSync(join(out, 'thesis.txt'));
  await exportFiles('index.html');
  await expect(open('mdx')).rejects.toThrow('holds an export as static');
});

test("an export never replaces an entry of the owner's that has the same name", async () => {
  await exportFiles('index.html');
  fs.mkdirSync(join(out, 'notes'));
  fs.writeFileSync(join(out, 'notes/mine.txt'), '');
  await expect(exportFiles('notes/index.html')).rejects.toThrow('would replace your own notes');
  expect(listing()).toEqual(['index.html', 'notes']);
  expect(fs.readdirSync(join(out, 'notes'))).toEqual(['mine.txt']);
});

test("the local WordPress does not replace another site's export, unless its marker is older", async () => {
  await exportFiles('index.html');
  await expect(open('static', defaultDataDir())).rejects.toThrow('export of another site');
  const marker = JSON.stringify({ format: 'static', names: ['index.html'] });
  fs.writeFileSync(join(out, '.offprint-export.json'), marker);
  await (await open('static', defaultDataDir())).finish();
  expect(listing()).toEqual([]);
});

test('a name that is taken cannot be created', async () => {
  const folder = await open();
  await folder.write('index.html', 'page');
  await expect(folder.create('index.html', 'redirect')).rejects.toThrow('EEXIST');
});

test('what was remembered too long ago is made again', async () => {
  const folder = await open();
  const file = await folder.remember('key', async () => 'old', 60_000);
  const remembered = async () =>
    fs.readFileSync(await folder.remember('key', async () => 'new', 60_000), 'utf8');
  expect(await remembered()).toBe('old');
  fs.utimesSync(file, 0, 0);
  expect(await remembered()).toBe('new');
});

test.each(['../x', 'a/../../x', '/x', 'a\\..\\x', '.git/config', 'a\0', '', 'é'.repeat(128)])(
  'refuses to write %j',
  async (name) => {
    await expect((await open()).write(name, '')).rejects.toThrow("cannot be a file's name");
  },
);

test("an unfinished run leaves its downloads to the same source's next, and no files", async () => {
  const remembered = async (folder: ExportFolder, text: string) =>
    fs.readFileSync(await folder.remember('key', async () => text), 'utf8');
  const first = await open();
  await remembered(first, 'first');
  await first.write('withdrawn.html', '');

  expect(await remembered(await open('static', 'two'), 'other')).toBe('other');
  const second = await open();
  expect(await remembered(second, 'second')).toBe('first');
  await second.finish();
  expect(listing()).toEqual([]);
});
