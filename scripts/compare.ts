// `npm run compare`
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import pLimit from 'p-limit';
import config from '@/offprint.config';
import { adoptChoices } from '../lib/config/choices';
import { messageOf, SetupError } from '../wordpress/local/errors';
import { checkAccepted, type Loss, toCauses } from './compare/causes';
import { Comparison } from './compare/comparison';
import { readOptions, USAGE } from './compare/options';
import { lostParameters } from './compare/parameters';
import { describe, toHtmlReport } from './compare/report';
import { takeScreenshots } from './compare/screenshots';
import { openSides } from './compare/sides';
import { chooseUrls } from './compare/urls';
import { connectWordPress } from './support/demo-wordpress';
import { progress } from './support/report';

/** Each may cost WordPress two requests at once: its own page, and the site's. */
const AT_ONCE = 2;
const PROGRESS_EVERY = 20;

async function compare(args: string[]): Promise<void> {
  if (args.some((each) => /^(?:--)?help$/.test(each))) return console.log(USAGE);
  const options = readOptions(args);
  const accepted = checkAccepted(config.compare?.accept);
  await connectWordPress(() => {
    throw new SetupError('Set WORDPRESS_URL, or start the local WordPress with `npm run demo`.');
  });
  adoptChoices(config);
  const sides = await openSides(options);
  const { uris, samples } = await chooseUrls(options, sides);
  progress(`Comparing ${uris.length} URLs of ${sides.context.homeUrl} with ${sides.siteUrl}`);

  const comparison = new Comparison(sides);
  let done = 0;
  const found = await pLimit(AT_ONCE).map(uris, async (uri) => {
    const losses = await comparison.at(uri);
    if (++done % PROGRESS_EVERY === 0) progress(`${done} of ${uris.length}`);
    return losses;
  });
  const losses: Loss[] = [
    ...found.flat(),
    ...comparison.missingPlugins(),
    ...(await lostParameters(comparison.queries, sides)),
  ];

  const outcome = {
    sides,
    samples,
    count: uris.length,
    acting: comparison.acting,
    ...toCauses(losses, accepted),
  };
  console.log(describe(outcome));
  const html = toHtmlReport(outcome, await takeScreenshots(outcome));
  try {
    mkdirSync(path.dirname(options.out), { recursive: true });
    writeFileSync(options.out, html);
  } catch (cause) {
    throw new SetupError(`Could not write ${options.out}: ${messageOf(cause)}`, { cause });
  }
  console.log(`The report is in ${options.out}`);
  if (outcome.lost.length > 0) process.exitCode = 1;
}

await compare(process.argv.slice(2));
