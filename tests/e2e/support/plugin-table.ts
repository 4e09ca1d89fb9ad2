import { readFileSync, writeFileSync } from 'node:fs';
import type { Reporter, Suite, TestCase } from '@playwright/test/reporter';
import { format } from 'prettier';

const FILE = 'docs/plugins.md';
const RANKED = '@ranked';

const link = (slug: string) => `[${slug}](https://wordpress.org/plugins/${slug}/)`;
const slugOf = (row: string) => row.split(']')[0]!;

function bySlug(tests: TestCase[], slugIn: (test: TestCase) => string) {
  const slugs = [...new Set(tests.map(slugIn))];
  return slugs.map((slug) => [slug, tests.filter((test) => slugIn(test) === slug)] as const);
}

/** Of the tests that `describePlugin` has tagged. */
function testedRow(slug: string, tests: TestCase[]) {
  const versions = readFileSync('tests/fixtures/real-plugins.txt', 'utf8');
  const version = new RegExp(`^${slug} (\\S+)`, 'm').exec(versions)![1];
  const checked = [...new Set(tests.map(({ title }) => title))].join('<br>');
  const passed = tests.filter((test) => test.ok()).length;
  return [link(slug), version, checked, `${passed} of ${tests.length} pass`];
}

/** Of the tests in tests/e2e/ranked. */
function rankedRow(slug: string, tests: TestCase[]) {
  const notes = tests.flatMap(({ results }) => results.at(-1)!.annotations);
  const noted = (name: string) => notes.findLast(({ type }) => type === name)?.description;
  return [link(slug), ...['version', 'action', 'theme', 'default'].map((name) => noted(name) ?? 'Fails')]; // prettier-ignore
}

/** Puts rows into the table under a heading. Other plugins keep theirs. */
function withRows(text: string, heading: string, cells: unknown[][]) {
  const rows = cells.map((row) => `| ${row.join(' | ')} |\n`);
  const table = new RegExp(`(^## ${heading}\\n[^]*?^\\| Plugin .*\\n.*\\n)((?:\\|.*\\n)*)`, 'm');
  return text.replace(table, (_, start: string, earlier: string) => {
    const kept = earlier.split(/^/m).filter((row) => !rows.map(slugOf).includes(slugOf(row)));
    return start + [...kept, ...rows].sort((a, b) => (slugOf(a) < slugOf(b) ? -1 : 1)).join('');
  });
}

/** Writes the tables in docs/plugins.md from a run. */
export default class PluginTable implements Reporter {
  private suite!: Suite;

  printsToStdio = () => false;
  onBegin = (_: unknown, suite: Suite) => void (this.suite = suite);

  async onEnd() {
    const run = this.suite.allTests().filter((test) => test.outcome() !== 'skipped');
    const ranked = run.filter(({ tags }) => tags.includes(RANKED));
    const tested = run.filter(({ tags }) => tags.length > 0 && !tags.includes(RANKED));
    const tables = {
      'The most installed': bySlug(ranked, ({ parent }) => parent.title).map((each) => rankedRow(...each)), // prettier-ignore
      'In the test suite': bySlug(tested, ({ tags }) => tags[0]!.slice(1)).map((each) => testedRow(...each)), // prettier-ignore
    };
    let text = readFileSync(FILE, 'utf8');
    for (const [heading, rows] of Object.entries(tables)) text = withRows(text, heading, rows);
    writeFileSync(FILE, await format(text, { parser: 'markdown' }));
  }
}
