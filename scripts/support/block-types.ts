// The types of the blocks that have a component, from what WordPress has registered.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { findOwnBlocks } from '../../lib/routing/own-blocks';
import { send } from '../../lib/wordpress/transport';
import { progress } from './report';

const FILE = 'graphql/generated/blocks.d.ts';
const HEADER =
  '// Written by `npm run codegen`, for the blocks in components/blocks/index.ts. Commit it.';
const QUERY = 'query ($names: [String!]!) { offprintBlockTypes(names: $names) { name attributes fields } }'; // prettier-ignore

export interface Schema {
  type?: string | string[];
  enum?: unknown[];
  default?: unknown;
  items?: Schema;
  properties?: Record<string, Schema>;
  query?: Record<string, Schema>;
}

const PLAIN: Record<string, string> = {
  ...{ string: 'string', 'rich-text': 'string', number: 'number', integer: 'number' },
  ...{ boolean: 'boolean', null: 'null' },
};

export function objectType(members: Record<string, Schema>): string {
  const lines = Object.entries(members).map(
    ([name, each]) => `${JSON.stringify(name)}${'default' in Object(each) ? '' : '?'}: ${typeOf(Object(each))};`, // prettier-ignore
  );
  return `{ ${lines.join(' ')} }`;
}

function typeOf({ type = [], items, properties, query, ...schema }: Schema): string {
  const types = Array.isArray(schema.enum)
    ? schema.enum.map((value) => JSON.stringify(value))
    : [type].flat().map((name) => {
        if (name === 'array') return `(${query ? objectType(query) : typeOf(items ?? {})})[]`;
        if (name === 'object') return properties ? objectType(properties) : 'Record<string, unknown>'; // prettier-ignore
        return PLAIN[name] ?? 'unknown';
      });
  // WordPress gives the default whatever the type says.
  if (schema.default === null) types.push('null');
  return [...new Set(types)].join(' | ') || 'unknown';
}

const written = (): string => (existsSync(FILE) ? readFileSync(FILE, 'utf8') : '');

export const hasUntypedBlocks = (): boolean =>
  findOwnBlocks().some((name) => !written().includes(`"${name}"`));

/** WordPress must be connected. It may lack the plugins of blocks that have their types already, so those stay unless `isAll`. */
export async function writeBlockTypes(isAll: boolean): Promise<void> {
  const names = findOwnBlocks();
  if (names.length === 0) return rmSync(FILE, { force: true });
  const { data } = await send(JSON.stringify({ query: QUERY, variables: { names } }), { signed: true }); // prettier-ignore
  const types = data!.offprintBlockTypes as Record<'name' | 'attributes' | 'fields', string>[];
  const lines = names.map((name) => {
    const known = !isAll && new RegExp(`^  "${name}": [^]*?^  \\};\n`, 'm').exec(written());
    if (known) return known[0];
    const type = types.find((each) => each.name === name);
    if (!type) console.warn(`WordPress has not registered ${name} in PHP, so it has no types.`);
    const attributes = type ? objectType(JSON.parse(type.attributes)) : 'Record<string, unknown>';
    const fields = type?.fields ? `\n    fields: ${type.fields};` : '';
    return `  "${name}": {\n    attributes: ${attributes};${fields}\n  };\n`;
  });
  writeFileSync(FILE, `${HEADER}\ninterface OffprintBlocks {\n${lines.join('')}}\n`);
  progress(`Wrote ${FILE}: commit it`);
}
