// `npm run doctor`
import { adoptChoices } from '../lib/config/choices';
import config from '@/offprint.config';
import { attachLocalWordPress } from '../wordpress/local';
import { SetupError } from '../wordpress/local/errors';
import { defaultDataDir } from '../wordpress/local/paths';
import { examine } from './doctor/examine';
import { describe, type Finding, summarise } from './doctor/finding';

const USAGE = `Usage: npm run doctor

Checks the WordPress at WORDPRESS_URL and the site at SITE_URL, with OFFPRINT_SECRET.
Set them in the shell or in .env.local. Without WORDPRESS_URL it checks the local WordPress.`;

/** `npm run dev` passes these to the site without writing them down. */
async function adoptLocalWordPress(): Promise<void> {
  if (process.env.WORDPRESS_URL?.trim()) return;
  const local = await attachLocalWordPress(defaultDataDir());
  if (!local) {
    throw new SetupError('Set WORDPRESS_URL, or start the local WordPress with `npm run dev`.');
  }
  process.env.WORDPRESS_URL = local.url;
  process.env.OFFPRINT_SECRET = local.secret;
}

async function doctor([argument]: string[]): Promise<void> {
  if (argument === 'help' || argument === '--help') return console.log(USAGE);
  if (argument !== undefined) throw new SetupError(USAGE);
  await adoptLocalWordPress();
  adoptChoices(config);

  const findings: Finding[] = [];
  for await (const finding of examine()) {
    findings.push(finding);
    console.log(describe(finding));
  }
  console.log(`\n${summarise(findings)}`);
  if (findings.some(({ level }) => level === 'failure')) process.exitCode = 1;
}

await doctor(process.argv.slice(2));
