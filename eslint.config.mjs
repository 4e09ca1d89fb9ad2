import { defineConfig, globalIgnores } from 'eslint/config';
import nextVitals from 'eslint-config-next/core-web-vitals';
import nextTypeScript from 'eslint-config-next/typescript';

const forbidImports = (files, regex, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

export default defineConfig([
  globalIgnores(['**/.next*/', '.offprint/', '.vercel/', '**/vendor/', 'graphql/generated/']),
  ...nextVitals,
  ...nextTypeScript,
  forbidImports(
    ['app/**', 'components/**', 'offprint.config.ts'],
    '^@apollo/|^@/app/|^(@/|(\\.\\./)+)(lib/(?!client$)|scripts/|static-export/|wordpress/)',
    "The site uses the engine through '@/lib', or in a browser '@/lib/client'.",
  ),
  forbidImports(
    ['lib/**'],
    '^(@/|(\\.\\./){2,})(app|components|scripts|static-export|middleware|offprint\\.config)(/|$)',
    'Imports point one way: app, components, lib, graphql.',
  ),
  { files: ['tests/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
]);
