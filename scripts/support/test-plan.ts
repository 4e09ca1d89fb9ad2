import { SetupError } from '../../wordpress/local/errors';

export type Suite = 'unit' | 'php' | 'e2e';

export interface Run {
  suite: Suite;
  args: string[];
}

const SUITES: Suite[] = ['unit', 'php', 'e2e'];

/** What plain `npm test` runs from end to end: same URLs, never stale, never down and same content. */
const EVERYDAY = [
  'routing.spec',
  'invalidation.spec',
  'outage.spec',
  'blocks.spec',
  'reading.spec',
];

/** The tests of freshness, closed pages and forms: what a host's caches and firewall can break. */
const PROMISES = [
  ...[
    'answers.spec',
    'catch-up.spec',
    'following',
    'invalidation.spec',
    'model.spec',
    'outbox.spec',
  ],
  ...['closing', 'access.spec', 'passwords.spec'],
  ...['forms.spec', 'form-plugins.spec', 'comments.spec', 'acting.spec'],
  ...['forms-anywhere.spec', 'comment-plugins.spec', 'accounts.spec', 'staging.spec'],
];

/**
 * Which runners to start, and with what. The arguments are a suite's name, `promises`, parts of file
 * names, `--all` or nothing; all from the first option on goes to the runner as it is.
 */
export function planTests(args: string[], files: Record<'unit' | 'e2e', string[]>): Run[] {
  const [first, ...rest] = args;
  if (first === undefined) {
    return SUITES.map((suite) => ({ suite, args: suite === 'e2e' ? EVERYDAY : [] }));
  }
  if (first === '--all' && rest.length === 0) return SUITES.map((suite) => ({ suite, args: [] }));
  if (first === 'unit' || first === 'php' || first === 'e2e') return [{ suite: first, args: rest }];
  if (first === 'promises') return [{ suite: 'e2e', args: [...PROMISES, ...rest] }];

  const optionsAt = args.findIndex((argument) => argument.startsWith('-'));
  const filters = optionsAt < 0 ? args : args.slice(0, optionsAt);
  const options = args.slice(filters.length);
  const byFile = ['unit', 'e2e'] as const;
  const selects = (filter: string, suite: keyof typeof files): boolean =>
    files[suite].some((file) => file.includes(filter.replace(/^\.\/|(:\d+)+$/g, '')));

  const stray = filters.find((filter) => !byFile.some((suite) => selects(filter, suite)));
  if (stray) throw new SetupError(`No test file has ${stray} in its path.`);

  const runs = byFile.map((suite) => ({ suite, args: filters.filter((f) => selects(f, suite)) }));
  const chosen = runs.filter((run) => run.args.length > 0);
  if (options.length > 0 && chosen.length !== 1) {
    const example = `npm test -- e2e ${args.join(' ')}`;
    throw new SetupError(`Say whose options these are, unit or e2e, as in: ${example}`);
  }
  return chosen.map(({ suite, args: names }) => ({ suite, args: [...names, ...options] }));
}
