import { rm, symlink } from 'node:fs/promises';
import path from 'node:path';
import { messageOf, SetupError } from '../../wordpress/local/errors';
import { cachedPart } from '../../wordpress/local/parts/cache';
import { findOnPath, isExecutable, runTool } from '../../wordpress/local/parts/tools';
import type { Log } from '../../wordpress/local/types';
import { OWN_LIBRARIES, unpackFromApt } from './apt';
import { writeLauncher } from './launcher';

/** The path of a real redis-server, or undefined if there is no getting one without root. */
export async function prepareRedis(log: Log): Promise<string | undefined> {
  const chosen = process.env.REDIS_SERVER_PATH;
  if (chosen && !isExecutable(chosen)) {
    throw new SetupError(`Point REDIS_SERVER_PATH at Redis, or unset it: ${chosen} is no program.`);
  }
  const installed = chosen || findOnPath('redis-server', 'valkey-server');
  if (installed || !findOnPath('apt-get')) return installed;
  try {
    return await fromApt(log);
  } catch (error) {
    log(`Could not fetch Redis: ${messageOf(error)}`);
    return undefined;
  }
}

async function fromApt(log: Log): Promise<string> {
  const part = await cachedPart('redis', async (dir, scratch) => {
    log('Fetching Redis with apt-get');
    await unpackFromApt(['redis-tools'], dir, scratch);
    // Debian ships one program, which is the server when it is called by that name.
    const server = path.join(dir, 'usr/bin/redis-server');
    await rm(server, { force: true });
    await symlink('redis-check-rdb', server);
    await writeLauncher(path.join(dir, 'launch'), [
      OWN_LIBRARIES,
      'exec "$here/usr/bin/redis-server" "$@"',
    ]);
    await runTool(path.join(dir, 'launch'), ['--version']);
  });
  return path.join(part, 'launch');
}
