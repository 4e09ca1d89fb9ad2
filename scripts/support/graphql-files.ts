import { readFileSync } from 'node:fs';
import path from 'node:path';
import { buildASTSchema, concatAST, parse, Source } from 'graphql';
import type { DocumentNode, GraphQLSchema } from 'graphql';
import { filesIn } from '../../lib/routing/site-files';
import { ENGINE_DIR } from '../../wordpress/local/paths';

/** What the operations select from a developer's own WordPress, beyond the rest of the schema. */
export const CUSTOM_SCHEMA = 'graphql/schema-custom.graphql';

const inEngine = (folder: string): string => path.relative('.', path.join(ENGINE_DIR, folder));

const filesNamed = (folder: string, name: RegExp): string[] =>
  filesIn(folder).flatMap((file) => (name.test(file) ? `${folder}/${file}` : []));

export const operationFiles = (): string[] =>
  [inEngine('lib/wordpress/operations'), 'graphql/operations'].flatMap((folder) =>
    filesNamed(folder, /\.(?:graphql|gql)$/),
  );

export function schemaFiles({ withCustom }: { withCustom: boolean }): string[] {
  const files = [
    ...filesNamed(inEngine('wordpress/plugin/schema'), /\.graphql$/),
    ...filesNamed('graphql', /^schema.*\.graphql$/),
  ];
  return files.filter((file) => withCustom || file !== CUSTOM_SCHEMA);
}

function read(files: string[]): DocumentNode {
  return concatAST(files.map((file) => parse(new Source(readFileSync(file, 'utf8'), file))));
}

export const readOperations = (): DocumentNode => read(operationFiles());

export const readSchema = (options: { withCustom: boolean }): GraphQLSchema =>
  buildASTSchema(read(schemaFiles(options)));
