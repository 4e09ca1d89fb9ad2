// `npm run export -- FORMAT --out DIR`
import { SetupError } from '../wordpress/local/errors';
import { exportDocuments } from './export/documents';
import { DOCUMENTS_USAGE } from './export/documents/options';
import { exportStatic } from './export/static';
import { STATIC_USAGE } from './export/static/settings';
import { runCommand } from './support/lifetime';

const USAGE = `Usage: npm run export -- FORMAT --out DIR [options]

${STATIC_USAGE}

${DOCUMENTS_USAGE}

Options for every format:
  --out DIR          A new or empty folder, or an earlier export to replace
  --skip-missing     Finish without the uploads that WordPress no longer has

The source is the WordPress at WORDPRESS_URL, or else the local one.`;

async function exportSite([format = '', ...args]: string[]): Promise<void> {
  if (format === 'help' || [format, ...args].includes('--help')) return console.log(USAGE);
  // Each format reads its own options with `parseOptions`.
  if (format === 'static') return exportStatic(args);
  if (format === 'mdx' || format === 'json') return exportDocuments(format, args);
  throw new SetupError(USAGE);
}

await runCommand(() => exportSite(process.argv.slice(2)));
