import { parse, print } from 'graphql';
import { expect, test } from 'vitest';
import { leanLists } from '@/lib/wordpress/lean-lists';

const skips = (fields: string) =>
  print(
    leanLists.transformDocument(
      parse(`{ entry { node { ...CustomFields } } entries { ...ListedEntry } }
        fragment ListedEntry on OffprintEntry { node { ...CustomFields } }
        fragment CustomFields on ContentNode { ${fields} }`),
    ),
  ).match(/.*\n.*@skip.*/g);

test("a list's nodes are loaded only once a custom field is selected", () => {
  expect(skips('slug')).toEqual([
    'fragment ListedEntry on OffprintEntry {\n  node @skip(if: true) {',
  ]);
  expect(skips('slug databaseId')).toBeNull();
  expect(skips('name: slug')).toBeNull();
});
