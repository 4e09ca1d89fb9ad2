import { createHash, randomUUID } from 'node:crypto';
import { constants, existsSync, statSync } from 'node:fs';
import { copyFile, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { SetupError } from '../../wordpress/local/errors';
import { defaultDataDir, ROOT_DIR } from '../../wordpress/local/paths';
import { onEnd } from '../support/lifetime';
import { replaceExport, requireReplaceable } from './replace';

const EXPORTS_DIR = path.join(ROOT_DIR, '.offprint/exports');

/** Time changes pages too, and some plugins do so without a word. */
export const LONGEST_PAUSE_MS = 24 * 3_600_000;

type Data = string | Uint8Array | Readable;

/** An export in the making. Names are relative to its root, with forward slashes. */
export interface ExportFolder {
  /** Survives an interruption or a failure, and goes once the export is whole. */
  workDir: string;
  write(name: string, data: Data): Promise<void>;
  /** Fails if the name is taken, as it is by another case of it on macOS and Windows. */
  create(name: string, data: Data): Promise<void>;
  copy(file: string, name: string): Promise<void>;
  /** The file that holds what `make` gave for this key, in this run or an interrupted one. */
  remember(key: string, make: () => Promise<Data>, maxAgeMs?: number): Promise<string>;
  /** Puts what was written in place of the earlier export. */
  finish(): Promise<void>;
}

export const digest = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 24);

export const readJson = async <Content>(file: string): Promise<Content> =>
  JSON.parse(await readFile(file, 'utf8'));

/** Whether a name stays inside the folder that it is joined to, and a file system can hold it. */
export function isSafeName(name: string): boolean {
  const isSafe = (part: string): boolean =>
    !/^(?:\.{0,2}|\.git)$|[\\\p{Cc}]/iu.test(part) && Buffer.byteLength(part) <= 255;
  return name.split('/').every(isSafe);
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Keeps other exports from a folder until this command ends. */
export async function lock(dir: string, activity: string): Promise<void> {
  await mkdir(EXPORTS_DIR, { recursive: true });
  const file = path.join(EXPORTS_DIR, `${digest(dir)}.lock`);
  const holder = Number(await readFile(file, 'utf8').catch(() => ''));
  if (isRunning(holder))
    throw new SetupError(`Process ${holder} is already ${activity}. If it is not, delete ${file}.`);
  await writeFile(file, String(process.pid));
  onEnd(() => rm(file, { force: true }));
}

/** `source` names where the content comes from, so that a run never resumes another site's. */
export async function openFolder(
  out: string,
  format: string,
  source: string,
): Promise<ExportFolder> {
  const kind = { format, isLocal: source === defaultDataDir() };
  requireReplaceable(out, kind);
  await lock(out, `exporting to ${out}`);

  const workDir = path.join(EXPORTS_DIR, digest(JSON.stringify([out, format, source])));
  const filesDir = path.join(workDir, 'files');
  // Each run writes its files anew, so that none outlives its post.
  await rm(filesDir, { recursive: true, force: true });
  await mkdir(filesDir, { recursive: true });
  await mkdir(path.join(workDir, 'kept'), { recursive: true });

  async function place(name: string): Promise<string> {
    if (!isSafeName(name)) throw new Error(`${JSON.stringify(name)} cannot be a file's name.`);
    const file = path.join(filesDir, name);
    await mkdir(path.dirname(file), { recursive: true });
    return file;
  }

  return {
    workDir,
    write: async (name, data) => writeFile(await place(name), data),
    create: async (name, data) => writeFile(await place(name), data, { flag: 'wx' }),
    copy: async (file, name) => copyFile(file, await place(name), constants.COPYFILE_FICLONE),
    async remember(key, make, maxAgeMs = Infinity) {
      const file = path.join(workDir, 'kept', digest(key));
      if (existsSync(file) && Date.now() - statSync(file).mtimeMs < maxAgeMs) return file;
      const partial = `${file}.${randomUUID()}`;
      await writeFile(partial, await make());
      await rename(partial, file);
      return file;
    },
    async finish() {
      await replaceExport(out, kind, filesDir);
      await rm(workDir, { recursive: true, force: true });
    },
  };
}
