import { createRequire } from 'node:module';
import path from 'node:path';
import { startHosted } from '../hosted';
import type { Parts } from '../parts';
import { LOCAL_DIR, ROOT_DIR } from '../paths';
import type { Connection } from '../run-php';
import { HOST } from './ports';
import { type ProcessGroup, startProcessGroup } from './process-group';
import { PHP_INI, ROUTER, WORKERS } from './settings';

/** What php/config.php reads. */
export interface ServerConfig extends Connection {
  salt: string;
  siteUrl?: string;
  secret: string;
}

/** Always in processes of its own, so that a caller that blocks does not block WordPress. */
export async function startServer(
  parts: Parts,
  port: number,
  config: ServerConfig,
  phpIni: Record<string, string> = {},
): Promise<Pick<ProcessGroup, 'stop'>> {
  const { coreDir, sqliteDir, standInAutoloader, php } = parts;
  const settings = {
    ...config,
    coreDir,
    sqliteDir,
    standInAutoloader,
    php: php.kind,
    siteDir: ROOT_DIR,
  };
  const envFor = (socketDir?: string): NodeJS.ProcessEnv => ({
    ...process.env,
    OFFPRINT_LOCAL: JSON.stringify({ ...settings, socketDir }),
    PHP_CLI_SERVER_WORKERS: String(WORKERS),
    // Some plugins call cURL past WordPress's block. It refuses this scheme, and so connects to nothing.
    ...Object.fromEntries(['http_proxy', 'https_proxy'].map((name) => [name, 'blocked://outside'])),
    no_proxy: '127.0.0.1,localhost,::1',
  });
  const ini = Object.entries({ ...PHP_INI, ...phpIni }).flatMap((pair) => ['-d', pair.join('=')]);
  if (php.kind === 'fpm') {
    return startHosted({ programs: php.programs, dataDir: config.dataDir, port, ini, envFor });
  }

  const command =
    php.kind === 'native'
      ? [php.binary, ...ini, '-q', '-S', `${HOST}:${port}`, '-t', coreDir, ROUTER]
      : wasmCommand(php.packageDir, port);
  const server = startProcessGroup(command, { env: envFor() });
  await server.waitForPort(port).catch(async (error) => {
    await server.stop();
    throw error;
  });
  return server;
}

function wasmCommand(packageDir: string, port: number): string[] {
  const tsx = createRequire(import.meta.url).resolve('tsx');
  const main = path.join(LOCAL_DIR, 'server/wasm/main.ts');
  return [process.execPath, '--import', tsx, main, packageDir, String(port)];
}
