import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cpus, totalmem } from 'node:os';
import { format } from 'prettier';
import type { Runtime } from '../../wordpress/local';
import { runTool } from '../../wordpress/local/parts/tools';
import { describeRuntime } from '../support/report';
import { drawChart } from './chart';
import type { Figure } from './figure';

const DOCS = 'docs/internals/performance';
const GENERATED = /(?<=<!-- bench -->)[^]*(?=<!-- \/bench -->)/;

export async function describeMachine(runtime: Runtime, database: string): Promise<string> {
  const next = createRequire(import.meta.url)('next/package.json') as { version: string };
  const php = await runTool('php', ['-r', 'echo PHP_VERSION;']);
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${describeRuntime(runtime)} ${php} and ${database}; Next.js ${next.version} on Node ${process.versions.node}; ${cpus().length} cores of ${cpus()[0]?.model}, ${memory} GB`;
}

export function toMarkdown(figures: Figure[], ranOn: string): Promise<string> {
  const rows = figures.map(({ name, target, measured, isMet }) =>
    [name, target, measured, target && (isMet ? 'met' : '**missed**')].join('|'),
  );
  const table = ['Figure|Target|Measured|Result', '-|-|-|-', ...rows].join('\n');
  return format(`${table}\n\nMeasured on ${ranOn}.`, { parser: 'markdown' });
}

export function writeDocs(figures: Figure[], markdown: string): void {
  const page = readFileSync(`${DOCS}.md`, 'utf8');
  writeFileSync(
    `${DOCS}.md`,
    page.replace(GENERATED, () => `\n\n${markdown}\n`),
  );
  writeFileSync(`${DOCS}.svg`, drawChart(figures));
}
