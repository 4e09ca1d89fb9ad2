import { existsSync, readFileSync } from 'node:fs';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { findOwnRoutes, patternOf } from '@/lib/routing/site-files';

const eslint = new ESLint();

test.each([
  ['app/a/page.tsx', '@/lib', true],
  ['app/a/page.tsx', '@/graphql/generated/graphql', true],
  ['components/a.tsx', '@/lib/client', true],
  ['components/a.tsx', '@/lib/wordpress/site', false],
  ['components/a.tsx', '../lib/i18n', false],
  ['app/a/page.tsx', '@apollo/client', false],
  ['lib/a/b.ts', '../wordpress/site', true],
  ['lib/a/b.ts', '@/middleware', false],
  ['lib/a/b.ts', '../../scripts/test', false],
  ['lib/a/b.ts', '@/components/blocks', false],
])('%s may import %s: %s', async (filePath, source, isAllowed) => {
  const [result] = await eslint.lintText(`import '${source}';\n`, { filePath });
  expect(result!.messages.map(({ ruleId }) => ruleId)).toEqual(
    isAllowed ? [] : ['no-restricted-imports'],
  );
});

test('each old import path leads to a file', () => {
  const { paths } = JSON.parse(readFileSync('tsconfig.json', 'utf8')).compilerOptions;
  const targets = Object.values<[string]>(paths).map(([target]) => target.replace('*', ''));
  expect(targets.filter((target) => !existsSync(target) && !existsSync(`${target}.ts`))).toEqual(
    [],
  );
});

test("none of Offprint's routes is taken for the developer's", () => {
  const paths = findOwnRoutes().map(({ path }) => path);
  expect(paths.filter((path) => /~|\.\.\.uri|wp-content|api\/(health|search)/.test(path))).toEqual(
    [],
  );
});

test.each([
  ['/shop/[id]', ['/shop/1', '/shop/1/'], ['/shop', '/shop/1/2']],
  ['/docs/[...rest]', ['/docs/a/b'], ['/docs', '/docsa/b']],
  ['/docs/[[...rest]]', ['/docs', '/docs/a/b'], ['/docsa']],
  ['/é (1).txt', ['/%C3%A9%20(1).txt'], ['/%C3%A9%20(1)-txt']],
])('the route %s', (route, own, others) => {
  const pattern = new RegExp(`^${patternOf(route)}$`);
  expect([...own, ...others].filter((path) => pattern.test(path))).toEqual(own);
});
