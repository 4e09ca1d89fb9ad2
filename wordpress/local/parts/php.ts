import { SetupError } from '../errors';
import type { Programs } from '../hosted/programs';
import type { Log } from '../types';
import { cachedPart } from './cache';
import { installPackage } from './npm';
import { PHP_WASM } from './pins';
import { findOnPath, runTool } from './tools';

export type Php =
  | { kind: 'native'; binary: string }
  | { kind: 'wasm'; packageDir: string }
  | { kind: 'fpm'; programs: Programs };

const PROBE = `echo PHP_VERSION_ID >= 70400 && extension_loaded('pdo_sqlite') && extension_loaded('gd') ? 'usable' : '';`;

export async function preparePhp(log: Log): Promise<Php> {
  const wanted = process.env.LOCAL_WP_PHP;
  if (wanted && wanted !== 'native' && wanted !== 'wasm') {
    throw new SetupError(`Set LOCAL_WP_PHP to native or wasm, not ${wanted}.`);
  }
  const binary = wanted === 'wasm' ? undefined : findOnPath('php');
  const verdict = binary && (await runTool(binary, ['-r', PROBE]).catch(() => ''));
  if (binary && verdict?.endsWith('usable')) return { kind: 'native', binary };
  if (wanted === 'native') {
    throw new SetupError('Install PHP 7.4 or later with pdo_sqlite and gd, or unset LOCAL_WP_PHP.');
  }

  const packageDir = await cachedPart(`php-wasm-${PHP_WASM.version}`, (dir) => {
    log('Fetching PHP for WebAssembly from npm (470 MB, once)');
    return installPackage(PHP_WASM, dir);
  });
  return { kind: 'wasm', packageDir };
}
