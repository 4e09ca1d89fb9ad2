// `npm run doctor`
import { adoptChoices } from '../lib/config/choices';
import config from '@/offprint.config';
import { SetupError } from '../wordpress/local/errors';
import { examine } from './doctor/examine';
import { describe, type Finding, summarise } from './doctor/finding';
import { connectWordPress } from './support/demo-wordpress';

const USAGE = `Usage: npm run doctor

Checks the WordPress at WORDPRESS_URL and the site at SITE_URL, with OFFPRINT_SECRET.
Set them in the shell or in .env.local. Without WORDPRESS_URL it checks the local WordPress.`;

async function doctor([argument]: string[]): Promise<void> {
  if (argument === 'help' || argument === '--help') return console.log(USAGE);
  if (argument !== undefined) throw new SetupError(USAGE);
  // `npm run dev` passes the address and the secret to the site without writing them down.
  await connectWordPress(() => {
    throw new SetupError('Set WORDPRESS_URL, or start the local WordPress with `npm run dev`.');
  });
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
