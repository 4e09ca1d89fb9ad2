import { buildSchema, extendSchema, parse, validate } from 'graphql';
import { expect, test } from 'vitest';
import { prepareContent } from '@/lib/content';
import { innerBlocksOf } from '@/lib/content/slots';
import { readBlocks } from '@/lib/content/steps/block-sources';
import { objectType } from '../../scripts/support/block-types';
import { customSchema } from '../../scripts/support/custom-schema';

const BASE = `interface Node { id: ID } type Post implements Node { id: ID } type Query { node: Node }`;
const LIVE = `${BASE} interface WithRole { role: String } union Person = Teacher
  type Teacher implements Node & WithRole { id: ID, role: String }`;

test.each([
  '{ node { ... on WithRole { role } } }',
  '{ node { ...Role } } fragment Role on WithRole { role }',
  '{ node { ... on Person { __typename } } }',
])('codegen accepts %s, as WordPress does', (text) => {
  const [base, operation] = [buildSchema(BASE), parse(text)];
  const schema = extendSchema(base, parse(customSchema(buildSchema(LIVE), base, operation)));
  expect(validate(schema, operation)).toEqual([]);
});

test("a block's attributes have the types of their schemas", () => {
  expect(
    objectType({
      level: { type: 'number', default: 2 },
      size: { enum: ['s', 'm'] },
      id: { type: ['integer', 'string'] },
      rows: { type: 'array', default: [], query: { text: { type: 'rich-text' } } },
    }),
  ).toBe('{ "level": number; "size"?: "s" | "m"; "id"?: number | string; "rows": ({ "text"?: string; })[]; }'); // prettier-ignore
});

test('attributes that are kept in the markup are read from there', async () => {
  const sources = {
    url: { source: 'attribute', selector: 'img', attribute: 'src' },
    loop: { source: 'attribute', selector: 'video', attribute: 'loop', type: 'boolean' },
    caption: { source: 'rich-text', selector: 'figcaption' },
    absent: { source: 'text', selector: 'cite' },
    odd: { source: 'text', selector: 'a:::' },
    items: { source: 'query', selector: 'li', query: { id: { source: 'attribute', attribute: 'data-id', type: 'number' }, tag: { source: 'tag' } } }, // prettier-ignore
  };
  const markup = '<figure><img src="/a.png"><video loop></video><figcaption>A <b>b</b></figcaption><ul><li data-id="7"></li></ul></figure>'; // prettier-ignore
  const sent = { 0: { name: 'a/b', attributes: { absent: 'default' }, sources, markup } };
  expect((await readBlocks(JSON.stringify(sent)))[0]).toEqual({
    name: 'a/b',
    attributes: { url: '/a.png', loop: true, caption: 'A <b>b</b>', absent: 'default', items: [{ id: 7, tag: 'li' }] }, // prettier-ignore
  });
});

test('an inner block that is a bare frame is still one', async () => {
  const html = '<!--offprint-block 0--><iframe src="https://www.youtube.com/embed/abc"></iframe><!--/offprint-block 0-->'; // prettier-ignore
  const url = 'https://cms.example';
  const context = { homeUrl: url, wordpressUrl: url, uploadsUrl: url, siteUrl: url };
  const content = await prepareContent(html, context, '', '{"0":{"name":"core/html"}}');
  expect(innerBlocksOf(content, content.tree.children as never)).toMatchObject([
    { block: { name: 'core/html' }, nodes: [{ tagName: 'iframe' }] },
  ]);
});
