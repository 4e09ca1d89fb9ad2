import { existsSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { attachLocalWordPress, startLocalWordPress } from '../../wordpress/local';
import type { LocalWordPress, LocalWordPressOptions } from '../../wordpress/local';
import { loadDemo } from '../../wordpress/local/demo';
import { defaultDataDir } from '../../wordpress/local/paths';
import { removeData, UNFINISHED_DEMO_FILE } from '../../wordpress/local/reset';
import { HOST } from '../../wordpress/local/server/ports';
import { portFrom } from './arguments';
import { onEnd } from './lifetime';
import { describeRuntime, progress } from './report';

type Options = Pick<LocalWordPressOptions, 'port' | 'siteUrl'>;

/** Starts the project's own WordPress for as long as the command runs. */
export async function startProjectWordPress(options: Options = {}): Promise<LocalWordPress> {
  const dataDir = defaultDataDir();
  // Nobody was given the login of a WordPress with half a demo, so it holds nobody's work.
  const isUnfinished = existsSync(path.join(dataDir, UNFINISHED_DEMO_FILE));
  if (isUnfinished && !(await attachLocalWordPress(dataDir))) await removeData(dataDir);

  const secret = process.env.OFFPRINT_SECRET || undefined;
  const wp = await startLocalWordPress({ ...options, dataDir, secret, log: progress });
  onEnd(wp.stop);
  progress(`Started ${describeRuntime(wp.runtime)}`);
  if (wp.runtime.graphql === 'stand-in') {
    progress(
      'The stand-in serves only the fields that this site selects. For the real WPGraphQL, set LOCAL_WP_PLUGINS to a folder that holds it.',
    );
  }
  return wp;
}

/** The same, with the demo content if it is new. */
export async function startDemoWordPress(options: Options): Promise<LocalWordPress> {
  // Without a site to belong to, it would have no secret.
  const wp = await startProjectWordPress({
    siteUrl: `http://${HOST}:${portFrom('PORT')}`,
    ...options,
  });
  if (wp.isNew) {
    const marker = path.join(wp.dataDir, UNFINISHED_DEMO_FILE);
    await writeFile(marker, '');
    progress('Loading the demo content');
    await loadDemo(wp);
    await rm(marker);
  }
  return wp;
}

/**
 * Points the configuration at WORDPRESS_URL, or else at the local WordPress, which `start` starts
 * if need be. Call it before anything calls `getConfig`, which reads the environment once.
 */
export async function connectWordPress(start = startDemoWordPress): Promise<void> {
  if (process.env.WORDPRESS_URL?.trim()) return;
  const wp = (await attachLocalWordPress(defaultDataDir())) ?? (await start({}));
  Object.assign(process.env, { WORDPRESS_URL: wp.url, OFFPRINT_SECRET: wp.secret });
}

/** Names the WordPress that `connectWordPress` will reach. A local one's port may differ each time. */
export const sourceName = (): string => process.env.WORDPRESS_URL?.trim() || defaultDataDir();

/** Sends what waited for the site to start. The attempts made before then were no failures, and leave the log. */
export async function deliverBacklog(
  wp: LocalWordPress,
  siteUrl: string,
  startedAt: number,
): Promise<void> {
  // In development the first request compiles the route, for longer than the plugin waits.
  await fetch(`${siteUrl}/api/revalidate`);
  await wp.php(
    `// An earlier attempt may still hold the lock.
    for ( $tries = 0; $tries < 20 && Offprint\\Outbox\\Outbox::backlog()['waiting']; $tries++ ) {
      Offprint\\Outbox\\Courier::deliver();
      usleep( 250000 );
    }
    $is_kept = fn( $entry ) => null === $entry['error'] || $entry['time'] < $input;
    if ( ! Offprint\\Outbox\\Outbox::backlog()['waiting'] ) {
      update_option( Offprint\\Outbox\\Courier::LOG_OPTION, array_filter( Offprint\\Outbox\\Courier::recent(), $is_kept ), false );
    }`,
    Math.floor(startedAt / 1000),
  );
}
