// `npm run demo` and, with --dev, `npm run dev`.
import { existsSync } from 'node:fs';
import { SetupError } from '../wordpress/local/errors';
import { HOST, requireFreePort } from '../wordpress/local/server/ports';
import type { ProcessGroup } from '../wordpress/local/server/process-group';
import { portFrom } from './support/arguments';
import { deliverBacklog, startDemoWordPress } from './support/demo-wordpress';
import { runCommand, startUntilEnd } from './support/lifetime';
import { NEXT, SERVER_FLAGS } from './support/next';
import { loginRows, printReady, progress } from './support/report';

const EXAMPLE = '/offprint-example';
const RUN = `${import.meta.dirname}/run.mjs`;

const startNode = (args: string[], env: NodeJS.ProcessEnv): ProcessGroup =>
  startUntilEnd([process.execPath, ...args], { env, showOutput: true });

async function serve(args: string[]): Promise<void> {
  const unknown = args.find((argument) => argument !== '--dev');
  if (unknown)
    throw new SetupError(`${unknown} is no option here: set ports with PORT and LOCAL_WP_PORT.`);
  const isDev = args.includes('--dev');

  const port = await requireFreePort(portFrom('PORT'));
  const siteUrl = `http://${HOST}:${port}`;
  const env: NodeJS.ProcessEnv = { ...process.env, PORT: String(port), OFFPRINT_DEMO: '1' };
  env.SITE_URL ||= siteUrl;

  let wordpressRows: Record<string, string>;
  let onceServing = async (): Promise<void> => {};
  if (env.WORDPRESS_URL?.trim()) {
    // Without any user and password that the address holds.
    wordpressRows = { WordPress: env.WORDPRESS_URL.replace(/\/\/[^/]*@/, '//') };
  } else {
    const wpPort = portFrom('LOCAL_WP_PORT');
    if (wpPort === port) throw new SetupError('Set PORT and LOCAL_WP_PORT to different ports.');
    const startedAt = Date.now();
    const wp = await startDemoWordPress({ port: wpPort });
    Object.assign(env, { WORDPRESS_URL: wp.url, OFFPRINT_SECRET: wp.secret });
    wordpressRows = loginRows(wp);
    onceServing = () => deliverBacklog(wp, siteUrl, startedAt);
  }

  if (isDev) {
    startNode([RUN, 'codegen', '--watch'], env);
  } else {
    progress('Building the site');
    const code = await startNode([RUN, 'build'], env).exited;
    if (code !== 0) throw new SetupError('The build failed: its reason is above.');
  }

  progress('Starting the site');
  // Once more: the port had the whole build in which to be taken.
  await requireFreePort(port);
  const next = isDev ? [NEXT, 'dev'] : [...SERVER_FLAGS, NEXT, 'start'];
  const site = startNode([...next, '-H', HOST, '-p', String(port)], env);
  await site.waitForPort(port);
  await onceServing();
  const example: Record<string, string> = existsSync(`app${EXAMPLE}`)
    ? { 'A page by hand': siteUrl + EXAMPLE }
    : {};
  printReady({ Site: siteUrl, ...example, ...wordpressRows });

  await site.exited;
  throw new SetupError('The site has stopped: its reason is above.');
}

await runCommand(() => serve(process.argv.slice(2)));
