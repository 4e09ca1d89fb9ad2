import { rm, symlink } from 'node:fs/promises';
import path from 'node:path';
import { findOnPath } from '../../wordpress/local/parts/tools';
import { chosenProgram, fromApt } from './apt';

/** The path of a real redis-server, or undefined if there is no getting one without root. */
export async function prepareRedis(): Promise<string | undefined> {
  const installed =
    chosenProgram('REDIS_SERVER_PATH', 'Redis') ?? findOnPath('redis-server', 'valkey-server');
  return installed ?? fromApt('redis', ['redis-tools'], asServer);
}

/** Debian ships one program, which is the server when it is called by that name. */
async function asServer(dir: string): Promise<string[]> {
  const server = path.join(dir, 'usr/bin/redis-server');
  await rm(server, { force: true });
  await symlink('redis-check-rdb', server);
  return ['exec "$here/usr/bin/redis-server" "$@"'];
}
