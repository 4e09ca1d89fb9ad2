// The tutorial's own listings, typed while the site runs in development.
import { readFileSync } from 'node:fs';
import { expect, type Page, test } from '@playwright/test';
import type { LocalWordPress } from '../../wordpress/local';
import { writeFiles } from './support/fork';
import type { Site } from './support/site';

const listings = readFileSync('docs/tutorial.md', 'utf8').matchAll(
  /^```\w+ title="(.+)"\n([^]*?)^```/gm,
);
const { 'case-studies.php': postType, ...files } = Object.fromEntries(
  [...listings].map(([, name, code]) => [name!, code!]),
);
export const POST_TYPE = postType!;
export const LISTINGS = files;

const TEMPLATE = 'components/templates/single-case_study.tsx';

/** No webhook reaches `dev`, as none reaches a developer's machine. */
export async function followTutorial(folder: string, dev: Site, wp: LocalWordPress, page: Page) {
  const shows = (path: string, text: string) =>
    expect.poll(() => dev.get(path).then(({ html }) => html, String), { timeout: 120_000 }).toContain(text); // prettier-ignore
  writeFiles(wp.dataDir, { 'wp-content/mu-plugins/case-studies.php': POST_TYPE });
  const id = await wp.php(`flush_rewrite_rules( false );
    return wp_insert_post( array( 'post_type' => 'case_study', 'post_title' => 'Acme', 'post_status' => 'publish' ) );`); // prettier-ignore
  await shows('/work/acme/', 'single-case_study-acme.tsx');
  await page.goto(`${dev.url}/work/acme/`);
  await page.locator('[data-template] summary').click();
  await page.screenshot({ path: test.info().outputPath('template.png') });

  writeFiles(folder, { [TEMPLATE]: LISTINGS[TEMPLATE]! });
  await shows('/work/acme/', 'data-template="single-case_study.tsx"');
  expect((await dev.get('/work/acme/')).markup).toMatch(/Case study: (?:<!-- -->)?Acme/);
  expect((await dev.get('/')).status).toBe(200);

  writeFiles(folder, LISTINGS);
  await shows('/clients', 'The latest of 1 case studies');
  await wp.php('wp_update_post( $input );', { ID: id, post_title: 'Zenith' });
  expect((await dev.get('/clients')).markup).toContain('Zenith');

  writeFiles(folder, { [TEMPLATE]: LISTINGS[TEMPLATE]!.replace('  return (', "  if (more) throw new Error('Mislaid');\n$&") }); // prettier-ignore
  await shows('/work/acme/', 'Mislaid');
  await expect.poll(() => dev.log).toContain(`${TEMPLATE}:8:`);
  await page.goto(`${dev.url}/work/acme/`);
  await expect(page.locator('[data-nextjs-codeframe]')).toContainText(`${TEMPLATE} (8:`, { timeout: 60_000 }); // prettier-ignore
  writeFiles(folder, LISTINGS);
}
