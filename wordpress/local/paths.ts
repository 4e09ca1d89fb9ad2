import path from 'node:path';
import { chosenStack } from './stack';

export const LOCAL_DIR = import.meta.dirname;
/** The checkout, or the package in a site's node_modules. */
export const ENGINE_DIR = path.resolve(LOCAL_DIR, '../..');
/** The site's folder, which in a checkout is the engine's too. */
export const ROOT_DIR =
  path.basename(path.dirname(ENGINE_DIR)) === 'node_modules' ? process.cwd() : ENGINE_DIR;
export const PLUGIN_DIR = path.join(ENGINE_DIR, 'wordpress/plugin');

export function partsDir(): string {
  return path.resolve(ROOT_DIR, process.env.LOCAL_WP_PARTS || '.offprint/parts');
}

export function defaultDataDir(): string {
  const usual = chosenStack() === 'hosted' ? '.offprint/wordpress-hosted' : '.offprint/wordpress';
  return path.resolve(ROOT_DIR, process.env.LOCAL_WP_DATA || usual);
}
