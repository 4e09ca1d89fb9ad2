import { rm } from 'node:fs/promises';
import path from 'node:path';
import { messageOf, SetupError } from './errors';
import { prepareParts } from './parts';
import { type Connection, runPhp, task } from './run-php';
import { connect, findRunning, runningFile } from './running';
import { startServer } from './server';
import { HOST, requireFreePort } from './server/ports';
import { requireOwnData } from './stack';
import { openState, randomToken, saveState, writePrivateJson } from './state';
import type { LocalWordPress, LocalWordPressOptions } from './types';
import { layOutContent } from './wp-content';

export type { LocalWordPress, LocalWordPressOptions, Runtime } from './types';

/** What the site needs. LOCAL_WP_PLUGINS may hold more. */
export const ESSENTIAL_PLUGINS = ['wp-graphql', 'offprint'];

const USER = 'admin';

/** Starts the WordPress that lives in `dataDir`, and installs it there first if need be. */
export async function startLocalWordPress(options: LocalWordPressOptions): Promise<LocalWordPress> {
  const { siteUrl, log = (): void => undefined } = options;
  const dataDir = path.resolve(options.dataDir);
  const other = await findRunning(dataDir);
  if (other) {
    throw new SetupError(`The local WordPress is already running at ${other.url}: stop it first.`);
  }

  const parts = await prepareParts(log, options.stack);
  requireOwnData(dataDir, parts.runtime.stack);
  const port = await requireFreePort(options.port ?? 0, 'LOCAL_WP_PORT');
  const state = openState(dataDir);
  const { password, salt } = state;
  const secret = options.secret ?? state.secret;
  const url = `http://${HOST}:${port}`;
  const connection = { url, dataDir, token: randomToken(32) };
  const login = { user: USER, password };
  const details = { ...login, adminUrl: `${url}/wp-admin/`, secret };
  const running = { ...connection, ...details, runtime: parts.runtime };

  layOutContent(dataDir, parts);
  const config = { ...connection, salt, siteUrl, secret };
  const server = await startServer(parts, port, config, options.phpIni);
  let stopped: Promise<void> | undefined;
  const stop = (): Promise<void> =>
    (stopped ??= server.stop().then(() => rm(runningFile(dataDir), { force: true })));

  try {
    writePrivateJson(runningFile(dataDir), running);
    if (!state.url) {
      log(`Installing WordPress ${parts.runtime.wordpress}`);
      await runPhp(connection, { code: task('install'), input: login, installing: true });
    }
    const inactive = await runPhp<string[]>(connection, {
      code: task('start'),
      input: {
        ...login,
        oldUrl: state.url ?? url,
        plugins: options.activate ?? [...parts.plugins.keys()],
      },
      installing: true,
    });
    saveState(dataDir, { ...state, url });
    await activate(connection, inactive);
  } catch (error) {
    await stop();
    throw error;
  }
  return { ...connect(running), isNew: !state.url, stop };
}

/** The instance that another process runs from `dataDir`, if any. Its `stop` leaves it running. */
export async function attachLocalWordPress(dataDir: string): Promise<LocalWordPress | undefined> {
  const running = await findRunning(path.resolve(dataDir));
  return running && { ...connect(running), isNew: false, stop: () => Promise.resolve() };
}

/** One request each, as in wp-admin, so that each plugin finds those before it fully loaded. */
async function activate(connection: Connection, plugins: string[]): Promise<void> {
  for (const plugin of plugins) {
    const attempt = (): Promise<void> =>
      runPhp(connection, { code: task('activate'), input: plugin });
    try {
      // A plugin may exit twice: to have the request made again, and to show its welcome screen.
      await attempt().catch(attempt).catch(attempt);
    } catch (cause) {
      throw new SetupError(`Could not activate ${plugin}: ${messageOf(cause)}`, { cause });
    }
  }
  if (plugins.length > 0) await runPhp(connection, { code: 'flush_rewrite_rules( false );' });
}
