import type { CodegenConfig } from '@graphql-codegen/cli';
import { preset } from '@graphql-codegen/client-preset';
import { operationFiles, schemaFiles } from './scripts/support/graphql-files';

// Operations live in .graphql files, so the preset's `graphql()` tag and its index have no use.
const typesAndDocuments: typeof preset = {
  ...preset,
  async buildGeneratesSection(options) {
    const files = await preset.buildGeneratesSection(options);
    return files.filter(({ filename }) => filename.endsWith('/graphql.ts'));
  },
};

export const codegenConfig = (): CodegenConfig => ({
  schema: schemaFiles({ withCustom: true }),
  documents: operationFiles(),
  generates: {
    'graphql/generated/': {
      preset: typesAndDocuments,
      presetConfig: { fragmentMasking: false },
      config: { useTypeImports: true, skipTypename: true, avoidOptionals: { field: true } },
    },
  },
});

export default codegenConfig();
