import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { selectAll } from 'hast-util-select';
import { describe, expect, test } from 'vitest';
import { parseHtml } from '../../lib/content/parse';
import { readableText } from '../../lib/content/text';
import { cleanContent } from '../../scripts/export/documents/clean';
import { toMdx } from '../../scripts/export/documents/mdx';
import { collectNotes } from '../../scripts/export/documents/notes';
import { createMdxRenderer } from '../e2e/support/mdx';

const home = 'https://old.example';
const site = {
  homeUrl: home,
  wordpressUrl: home,
  uploadsUrl: `${home}/wp-content/uploads`,
  siteUrl: home,
};
const render = await createMdxRenderer(
  readFileSync('scripts/export/documents/mdx/components.mdx', 'utf8'),
);

function convert(html: string) {
  const { notes, note } = collectNotes();
  const mdx = toMdx(cleanContent(html, site, note), note).trimEnd();
  const listed = Object.entries(notes).map(([kind, details]) => [kind, [...details]]);
  return { mdx, notes: Object.fromEntries(listed) };
}

describe('Markdown says it', () => {
  test.each([
    ['emphasis with spaces inside', '<p>a<b> b </b>c <i>d</i> <s>e</s></p>', 'a **b** c *d* ~~e~~'],
    ['text that looks like code', '<p>{a} 5 &lt; 6 *b*</p>', '\\{a} 5 \\< 6 \\*b\\*'],
    [
      'a paragraph that looks like a module',
      '<p>import duties</p><p>export it</p>',
      '&#x69;mport duties\n\n&#x65;xport it',
    ],
    ['line breaks, and none at the end', '<p>a<br>\nb<br></p><p>&nbsp;</p>', 'a\\\nb'],
    [
      'nested lists',
      '<ol start="3"><li>a<ul><li>b</li><li>c</li></ul></li><li>d</li></ol>',
      '3. a\n   - b\n   - c\n4. d',
    ],
    [
      'a table',
      '<figure class="wp-block-table"><table><thead><tr><th>A</th><th align="right">B</th></tr></thead><tbody><tr><td>x|y</td><td>1<br>2</td></tr></tbody></table></figure>',
      '| A    |        B |\n| ---- | -------: |\n| x\\|y | 1<br />2 |',
    ],
    [
      'a declared language',
      '<pre class="wp-block-code language-rust"><code>a &lt; b\n```</code></pre>',
      '````rust\na < b\n```\n````',
    ],
    [
      "SyntaxHighlighter's language",
      '<pre class="brush: jscript; title: ;">a()</pre>',
      '```js\na()\n```',
    ],
    [
      'a language that Shiki lacks',
      '<pre><code class="language-algol"><span>a</span><br> b</code></pre>',
      '```algol\na\n b\n```',
    ],
    [
      'an unmistakable language',
      '<pre class="wp-block-code"><code>&lt;?php a();</code></pre>',
      '```php\n<?php a();\n```',
    ],
    ['anchors', '<h2 id="a-b">A b</h2><h2 id="own">C</h2>', '## A b\n\n## <span id="own" />C'],
    [
      'footnotes',
      '<p>a<sup data-fn="n" class="fn"><a href="#n" id="n-link">1</a></sup></p><ol class="wp-block-footnotes"><li id="n">Note <a href="#n-link">↩︎</a></li></ol>',
      'a[^1]\n\n[^1]: Note',
    ],
    [
      'the largest file of an image',
      `<img alt="A" width="1024" src="${home}/wp-content/uploads/a-1024x768.jpg" srcset="${home}/wp-content/uploads/a.jpg 2000w">`,
      '![A](/wp-content/uploads/a.jpg)',
    ],
    [
      "a thumbnail's own file",
      `<img width="150" src="${home}/wp-content/uploads/a-150x99.jpg" srcset="${home}/wp-content/uploads/a.jpg 2000w">`,
      '![](/wp-content/uploads/a-150x99.jpg)',
    ],
  ])('%s', (_, html, mdx) => {
    const converted = convert(html);
    expect(converted.mdx).toBe(mdx);
    expect(converted.notes.html).toBeUndefined();
  });

  test('or tags do, where asterisks would show', () => {
    expect(convert('<p><b>「注」</b>は</p>').mdx).toBe('<strong>「注」</strong>は');
  });
});

describe('a component says it', () => {
  const gallery =
    '<Gallery columns={2}>\n  <Figure>\n    ![A](/a.jpg)\n\n    <figcaption>One</figcaption>\n  </Figure>\n\n  ![B](/b.jpg)\n</Gallery>';
  const [a, b] = ['<img src="/a.jpg" alt="A">', '<img src="/b.jpg" alt="B">'];
  test.each([
    [
      'a gallery',
      `<figure class="wp-block-gallery columns-2"><figure>${a}<figcaption>One</figcaption></figure><figure>${b}</figure></figure>`,
      gallery,
    ],
    [
      'a classic gallery',
      `<div id="gallery-1" class="gallery gallery-columns-2"><dl class="gallery-item"><dt class="gallery-icon">${a}</dt><dd class="wp-caption-text">One</dd></dl><dl class="gallery-item"><dt class="gallery-icon">${b}</dt></dl><br></div>`,
      gallery,
    ],
    [
      'a frame of any host',
      '<p><iframe src="https://charts.example/1" title="Rain" width="600" height="400"></iframe></p>',
      '<Embed src="https://charts.example/1" title="Rain" width={600} height={400} />',
    ],
    [
      'a bare video address',
      '<p>https://youtu.be/abc</p>',
      '<Embed src="https://www.youtube-nocookie.com/embed/abc" url="https://youtu.be/abc" />',
    ],
    [
      'details',
      '<details open><summary>Why <i>so</i></summary><p>Because</p></details>',
      '<Details open>\n  <summary>Why *so*</summary>\n\n  Because\n</Details>',
    ],
    [
      'tabs',
      '<div class="wp-block-tabs"><div class="wp-block-tab-list"><button>A</button><button>B</button></div><div class="wp-block-tab-panels"><section hidden>a</section><section hidden>b</section></div></div>',
      '<Details open>\n  <summary>A</summary>\n\n  a\n</Details>\n\n<Details>\n  <summary>B</summary>\n\n  b\n</Details>',
    ],
    [
      'a callout',
      '<div class="wp-block-group is-style-callout callout-warning"><p>Mind</p></div>',
      '<Callout type="warning">\n  Mind\n</Callout>',
    ],
  ])('%s', (_, html, mdx) => {
    const converted = convert(html);
    expect(converted.mdx).toBe(mdx);
    expect(converted.notes.html).toBeUndefined();
  });
});

describe('the report lists', () => {
  test.each([
    [
      '<table><tbody><tr><td colspan="2" class="x" style="font-size:2px">a</td></tr></tbody></table>',
      '<table>',
    ],
    ['<ol reversed=""><li>a</li></ol>', '<ol>'],
    ['<p lang="fr">Oui</p>', '<p>'],
    ['<div hidden=""><p>a</p></div>', '<div>'],
    ['<pre class="wp-block-verse">  a\n\n*b* {c}</pre>', '<pre>'],
    ['<svg viewBox="0 0 1 1"><path stroke-width="2" d="M0 0"></path></svg>', '<svg>'],
    ['<math display="block"><mi>x</mi><mo>&lt;</mo></math>', '<math>'],
  ])('what stays HTML, which renders as it was: %s', async (html, tag) => {
    const { mdx, notes } = convert(html);
    expect(notes.html).toEqual([tag]);
    expect((await render(mdx)).replace('colSpan', 'colspan')).toBe(html);
  });

  test('a block that Markdown would misread, and only that block', async () => {
    const table =
      '<table><tbody><tr><th>h</th></tr><tr><td><code>a\\|b</code></td></tr></tbody></table>';
    const { mdx, notes } = convert(`<p><b>Fine</b></p>${table}`);
    expect(mdx).toMatch(/^\*\*Fine\*\*\n\n<table>/);
    expect(await render(mdx)).toContain(table);
    expect(notes).toEqual({ html: ['<table>'] });
  });

  test('footnotes whose reference Markdown cannot reach', async () => {
    const { mdx, notes } = convert(
      `<pre class="wp-block-verse">a<sup data-fn="n"><a href="#n">1</a></sup></pre>
      <ol class="wp-block-footnotes"><li id="n">Note</li></ol>`,
    );
    expect(await render(mdx)).toContain('<span id="n"></span>Note');
    expect(notes.html).toEqual(['<pre>']);
  });

  test('all that the sanitiser removes', () => {
    const { mdx, notes } = convert(
      `<script>count()</script><style>p{color:red}</style><!-- to do --><!--more-->
      <p onclick="go()" style="position:fixed"><a href="javascript:go()">a</a> <my-chart>b</my-chart></p>
      <iframe srcdoc="c"></iframe><object data="/a.swf">d</object><img src="data:image/png;base64,AAAA">`,
    );
    expect(mdx).toContain('a b');
    expect(notes.removed).toEqual([
      '<script>count()</script>',
      '<style>p{color:red}</style>',
      '<!-- to do -->',
      '<iframe srcdoc="c"></iframe>',
      '<object data="/a.swf">d</object>',
      '<p onclick="go()">',
      'style="position: fixed"',
      '<a href="javascript:go()">',
      '<my-chart>',
      '<img src="data:image/png;base64,AAAA">',
    ]);
  });

  test('no loss for a link to the login, which keeps its address', () => {
    expect(convert(`<p><a href="${home}/wp-login.php">Log in</a></p>`)).toEqual({
      mdx: `[Log in](${home}/wp-login.php)`,
      notes: {},
    });
  });

  test('lost styling, dead shortcodes and lists that no longer change', () => {
    const { mdx, notes } = convert(
      `<div class="wp-block-cover" style="background-image:url(/sky.jpg)"><p class="has-drop-cap">[form id="3"] [sic]</p></div>
      <ul class="wp-block-latest-posts"><li class="item-1"><code>[in_code]</code></li></ul>`,
    );
    expect(mdx).toContain('![](/sky.jpg)');
    expect(notes).toEqual({
      styling: ['.wp-block-cover', 'background-image', '.has-drop-cap'],
      unrendered: ['[form]'],
      frozen: ['wp-block-latest-posts'],
    });
  });
});

test('any markup compiles, with its words, links and images', async () => {
  const words = fc.constantFrom(
    ...[
      'a',
      'b c',
      ' ',
      '\n',
      '\n\n',
      '&nbsp;',
      '「',
      'は',
      '"',
      'import x',
      'export ',
      '1. ',
      '- ',
      '# ',
      '---',
      '    ',
    ],
    ...[
      '{x}',
      '}',
      '&lt;',
      '&gt;',
      '&amp;amp;',
      '*',
      '_',
      '`',
      '~',
      '|',
      '\\',
      '[',
      ']',
      '!',
      '[^1]',
      '=',
      ':-',
    ],
    ...['<br>', '<hr>', '<img src="/a (1).jpg" alt="*[`|">', '<input type="checkbox">'],
  );
  const tags = fc.constantFrom(
    ...'p div b i s code pre kbd span h2 blockquote ul ol li dl dd details summary figure figcaption'.split(
      ' ',
    ),
    ...[
      'a href="/b_(c)|d"',
      'abbr title="{&quot;|`\n}"',
      'span id="x"',
      'p lang="fr"',
      'div class="callout"',
    ],
    ...['table><tr><th>h<tr><td', 'table><tr><td', 'ul><li', 'ol><li'],
  );
  const { markup } = fc.letrec<{ markup: string; element: string }>((tie) => ({
    markup: fc
      .array(fc.oneof({ maxDepth: 4 }, words, tie('element')), { maxLength: 4 })
      .map((parts) => parts.join('')),
    element: fc
      .tuple(tags, tie('markup'))
      .map(([tag, inner]) => `<${tag}>${inner}</${/^\w+/.exec(tag)}>`),
  }));
  const shown = (tree: ReturnType<typeof parseHtml>) => ({
    text: readableText(tree).replace(/\s/g, ''),
    addresses: selectAll('a[href], img', tree).map(({ properties }) =>
      decodeURI(String(properties.href ?? properties.src)),
    ),
  });
  await fc.assert(
    fc.asyncProperty(markup, async (html) => {
      const expected = shown(cleanContent(html, site, () => {}));
      expect(shown(parseHtml(await render(`---\n---\n\n${convert(html).mdx}`)))).toEqual(expected);
    }),
    { seed: 1, numRuns: 200 },
  );
}, 60_000);
