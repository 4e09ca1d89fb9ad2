import { parseArgs, type ParseArgsConfig } from 'node:util';
import { messageOf, SetupError } from '../../wordpress/local/errors';
import { userPath } from '../support/arguments';

type Definitions = NonNullable<ParseArgsConfig['options']>;
type Values<Own extends Definitions> = ReturnType<typeof parseArgs<{ options: Own }>>['values'];

export interface CommonOptions {
  /** An absolute path. */
  out: string;
  skipMissing: boolean;
}

const COMMON = { out: { type: 'string' }, 'skip-missing': { type: 'boolean' } } as const;

function parse(args: string[], options: Definitions): Record<string, unknown> {
  try {
    return parseArgs({ args, options }).values;
  } catch (cause) {
    throw new SetupError(`${messageOf(cause)}\nSee \`npm run export -- help\`.`, { cause });
  }
}

/** The options that every format has, and one format's own. */
export function parseOptions<const Own extends Definitions>(
  args: string[],
  own: Own,
): CommonOptions & Values<Own> {
  const values = parse(args, { ...COMMON, ...own });
  const { out, 'skip-missing': skipMissing = false } = values as Values<typeof COMMON>;
  if (!out?.trim()) throw new SetupError('Name the folder to write to, with --out DIR.');
  return { ...(values as Values<Own>), out: userPath(out), skipMissing };
}
