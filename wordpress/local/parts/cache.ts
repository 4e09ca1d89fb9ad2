import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { partsDir } from '../paths';

/**
 * The cache's folder of that name, made by `build` on first use. It appears whole or not at all:
 * processes that race each build their own, and the first to rename it into place wins.
 */
export async function cachedPart(
  name: string,
  build: (dir: string, scratch: string) => Promise<void>,
): Promise<string> {
  const target = path.join(partsDir(), name);
  if (existsSync(target)) return target;

  await mkdir(partsDir(), { recursive: true });
  const scratch = await mkdtemp(path.join(partsDir(), '.building-'));
  try {
    const dir = path.join(scratch, 'part');
    await mkdir(dir);
    await build(dir, scratch);
    await rename(dir, target);
  } catch (error) {
    if (!existsSync(target)) throw error;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
  return target;
}
