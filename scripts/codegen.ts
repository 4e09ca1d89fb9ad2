// `npm run codegen`: types the operations in graphql/operations.
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync, watch, writeFileSync } from 'node:fs';
import path from 'node:path';
import { generate } from '@graphql-codegen/cli';
import {
  buildClientSchema,
  getIntrospectionQuery,
  GraphQLError,
  NoUnusedFragmentsRule,
  specifiedRules,
  validate,
} from 'graphql';
import type { GraphQLSchema, IntrospectionQuery } from 'graphql';
import { codegenConfig } from '../codegen';
import { BLOCKS_FILE } from '../lib/routing/own-blocks';
import { send } from '../lib/wordpress/transport';
import { messageOf, SetupError } from '../wordpress/local/errors';
import { portFrom } from './support/arguments';
import { hasUntypedBlocks, writeBlockTypes } from './support/block-types';
import { customSchema } from './support/custom-schema';
import { connectWordPress, startDemoWordPress } from './support/demo-wordpress';
import { CUSTOM_SCHEMA, readOperations, readSchema } from './support/graphql-files';
import { runCommand } from './support/lifetime';
import { progress } from './support/report';

const USAGE = `Usage: npm run codegen [-- OPTION]

  (none)    Generate types from the committed schema. Only a new block's are asked of WordPress
  --live    First add what the operations select from WORDPRESS_URL, or from the local WordPress
  --check   Write nothing, and fail if the types are out of date
  --watch   Generate whenever an operation changes, asking WordPress about any new field`;

const HEADER = '# Written by `npm run codegen -- --live`. Commit it.';

const connect = (): Promise<unknown> =>
  connectWordPress(() => startDemoWordPress({ port: portFrom('LOCAL_WP_PORT') }));

async function fetchSchema(): Promise<GraphQLSchema> {
  await connect();
  // WordPress builds its whole schema for this, which no page needs.
  process.env.OFFPRINT_TIMEOUT_SECONDS ||= '40';
  const body = JSON.stringify({ query: getIntrospectionQuery({ descriptions: false }) });
  const { data } = await send(body, { signed: true }).catch((cause: unknown) => {
    const advice = /introspection/.test(messageOf(cause))
      ? '\nActivate the Offprint plugin, and set OFFPRINT_SECRET to its secret.'
      : '';
    throw new SetupError(messageOf(cause) + advice, { cause });
  });
  return buildClientSchema(data as unknown as IntrospectionQuery);
}

/** An operation is sent with only the fragments that it uses. */
const RULES = specifiedRules.filter((rule) => rule !== NoUnusedFragmentsRule);

const faultsIn = (schema: GraphQLSchema): readonly GraphQLError[] =>
  validate(schema, readOperations(), RULES, { maxErrors: 10 });

async function updateBlockTypes({ isAll = false } = {}): Promise<void> {
  await connect();
  await writeBlockTypes(isAll);
}

function requireValid(schema: GraphQLSchema, advice: string): void {
  const errors = faultsIn(schema);
  if (errors.length > 0) throw new SetupError([...errors.map(String), advice].join('\n\n'));
}

async function updateCustomSchema(): Promise<void> {
  const live = await fetchSchema();
  requireValid(live, 'This WordPress has no answer to these operations. Nothing was written.');
  const custom = customSchema(live, readSchema({ withCustom: false }), readOperations());
  if (!custom) return rmSync(CUSTOM_SCHEMA, { force: true });
  writeFileSync(CUSTOM_SCHEMA, `${HEADER}\n\n${custom}\n`);
  progress(`Wrote ${CUSTOM_SCHEMA}: commit it`);
}

async function writeTypes({ onlyCheck = false } = {}): Promise<void> {
  requireValid(
    readSchema({ withCustom: true }),
    'If your WordPress has these fields, run: npm run codegen -- --live',
  );

  const files: { filename: string; content: string }[] = await generate(
    { ...codegenConfig(), silent: true },
    false,
  );
  for (const { filename, content } of files) {
    if (existsSync(filename) && readFileSync(filename, 'utf8') === content) {
      progress(`${filename} is up to date`);
    } else if (onlyCheck) {
      throw new SetupError(`${filename} is out of date: run npm run codegen.`);
    } else {
      mkdirSync(path.dirname(filename), { recursive: true });
      writeFileSync(filename, content);
      progress(`Wrote ${filename}`);
    }
  }
}

async function followOperations(interrupted: AbortSignal): Promise<void> {
  const update = async (): Promise<void> => {
    if (faultsIn(readSchema({ withCustom: true })).length > 0) await updateCustomSchema();
    await writeTypes();
    if (hasUntypedBlocks()) await updateBlockTypes();
  };
  const tell = (error: unknown): void =>
    console.error(error instanceof GraphQLError ? String(error) : messageOf(error));
  let running = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    clearTimeout(timer);
    // An editor saves a file in several steps.
    timer = setTimeout(() => {
      running = running.then(update).catch(tell);
    }, 100);
  };
  for (const folder of ['graphql/operations', path.dirname(BLOCKS_FILE)].filter(existsSync))
    watch(folder, { recursive: true, signal: interrupted }, schedule);
  schedule();
  await once(interrupted, 'abort');
}

async function codegen([option, ...extra]: string[], interrupted: AbortSignal): Promise<void> {
  if (option === '--help') return console.log(USAGE);
  if (extra.length > 0 || ![undefined, '--live', '--check', '--watch'].includes(option)) {
    throw new SetupError(USAGE);
  }
  if (option === '--watch') return followOperations(interrupted);
  if (option === '--live') await updateCustomSchema();
  await writeTypes({ onlyCheck: option === '--check' });
  // A build needs no types, and so no WordPress for them.
  const mayAsk = !option && !process.env.OFFPRINT_TYPED && hasUntypedBlocks();
  if (option === '--live') await updateBlockTypes({ isAll: true });
  else if (mayAsk)
    await updateBlockTypes().catch((error) =>
      console.warn(`Blocks have no types yet. ${messageOf(error)}`),
    );
}

await runCommand((interrupted) => codegen(process.argv.slice(2), interrupted));
