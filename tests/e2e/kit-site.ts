import { readFileSync } from 'node:fs';
import { edited } from './support/fork';
import { LISTINGS as tutorial, POST_TYPE } from './tutorial';

export const PLUGIN = `${POST_TYPE.replace('<?php', '')}
add_action( 'init', function () {
  register_block_type( 'acme/price', array(
    'attributes'      => array( 'currency' => array( 'type' => 'string', 'default' => 'EUR' ) ),
    'render_callback' => fn() => '<p>Drawn by PHP</p>',
  ) );
  register_post_meta( 'case_study', 'rank', array( 'show_in_rest' => true ) );
  add_shortcode( 'hidden', '__return_empty_string' );
  register_nav_menu( 'legal', 'Legal' );
  register_sidebar( array( 'id' => 'shop' ) );
} );
add_action( 'graphql_register_types', fn() => register_graphql_field( 'RootQuery', 'motto', array(
  'type'    => 'String',
  'resolve' => fn() => get_option( 'acme_motto', 'none' ),
) ) );`;

/** What a developer adds to a fork. */
export const FILES: Record<string, string> = {
  ...tutorial,
  'offprint.config.ts': tutorial['offprint.config.ts']!.replace(
    "'/clients'],",
    "$& plugins: { everywhere: ['banner', 'cookie-notice'], ownPages: true }, passThrough: ['/till'], adminRedirect: false, ownLists: { '/category': { size: ['one'] } },",
  ),
  'components/templates/page-own-canvas.tsx': `export default function Own() { return <p>Drawn by the fork</p>; }`,
  ...edited(
    'components/blocks/index.ts',
    "'code-block': CodeBlock,",
    `$&
    'tabs/row': () => 'A row in React',
    'core/columns': (({ block, innerBlocks, fallback }) => block.attributes.isStackedOnMobile ? fallback : [\`\${innerBlocks.length} columns\`, innerBlocks[1]?.element]) as Block<'core/columns'>,
    'core/verse': (({ block }) => 'Verse: ' + block.attributes.content?.toUpperCase()) as Block<'core/verse'>,
    'acf/hero': ({ block }) => 'Hero: ' + JSON.stringify(block?.attributes.data),
    'acme/price': ({ block }) => \`\${block?.name} costs \${block?.attributes.amount} \${block?.attributes.currency}\`,`,
  ),
  ...edited(
    'next.config.ts',
    '({}',
    `({
    rewrites: async () => [{ source: '/plans.php', destination: '/pricing' }],
    headers: async () => [{ source: '/clients', headers: [{ key: 'x-acme', value: 'yes' }] }],
  }`,
  ),
  'middleware.ts': readFileSync('middleware.ts', 'utf8')
    .replace(
      /Your own middleware.*/,
      "$&\nif (request.nextUrl.pathname === '/teapot') return new Response('', { status: 418 });\nif (request.headers.has('x-closed')) return new Response('', { status: 401 });",
    )
    .replace(/Your own matchers.*/, "$&\n'/teapot', '/two/',"),
  ...edited('graphql/operations/custom-fields.graphql', '  slug', '  slug\n  databaseId'),
  'public/brochure.yml': 'pages: 4',
  'public/prices.csv': 'hat,4',
  'public/.well-known/security.txt': 'Contact: nobody',
  'graphql/operations/mine.graphql': `query Motto { motto }
    query Newest($first: Int!) { offprintEntries(first: $first) { entries { title node { slug } } } }`,
  'app/pricing/page.tsx': `export const instant = false;
    export default async function Pricing({ searchParams }: { searchParams: Promise<object> }) {
      return <p>{'Prices for ' + Object.entries(await searchParams).join()}</p>;
    }`,
  'app/(members)/account/page.tsx': `import { cookies } from 'next/headers';
    import { Suspense } from 'react';
    const Name = async () => 'Hello ' + (await cookies()).get('name')?.value;
    export default function Account() { return <Suspense><Name /></Suspense>; }`,
  'app/.internal/status.env/route.ts': `export const GET = (request: Request) =>
    new Response(new URL(request.url).search, { headers: { 'cache-control': 'private, no-store' } });`,
  'app/shop/[item]/route.ts': `export const GET = (request: Request) =>
    new Response(new URL(request.url).pathname, { headers: { 'cache-control': 's-maxage=60' } });
    export const POST = async (request: Request) => new Response(await request.text());`,
  'app/motto/page.tsx': `import { MottoDocument } from '@/graphql/generated/graphql';
    import { query } from '@/lib';
    export default async function Motto() { return <p>{'Motto: ' + (await query(MottoDocument)).motto}</p>; }`,
  'components/templates/category.tsx': `import { getPageOfEntries } from '@/lib';
    import type { ArchiveProps } from '../hierarchy';
    export default async function Category({ route }: ArchiveProps) {
      const { entries, pagination } = await getPageOfEntries(route, { type: 'case_study', first: route.filters?.size ? 1 : 2 });
      return <p>{['Listed', ...entries.map(({ title }) => title.text), ...pagination.links.map(({ href }) => href)].join(' ')}</p>;
    }`,
  'app/write/page.tsx': `import { Content } from '@/components/content/content';
    import { Widgets } from '@/components/content/widgets';
    import { getEntry, getSite, getWidgets } from '@/lib';
    export default async function Write() {
      const [entry, widgets, site] = await Promise.all([getEntry('letter'), getWidgets('shop'), getSite()]);
      return <><h1>Write to us</h1>
        <div id="entry">{entry?.content && <Content content={entry.content} />}</div>
        <div id="widgets"><Widgets content={widgets} site={site} /></div></>;
    }`,
  'app/api/digest/route.ts': `import { getEntries } from '@/lib';
    export async function GET() {
      const totals = [];
      for (const first of [1, 2, 3, 4]) totals.push((await getEntries({ type: 'post', first })).total);
      return Response.json(totals);
    }`,
  'app/api/kit/route.ts': `import { parse } from 'graphql';
    import { NewestDocument } from '@/graphql/generated/graphql';
    import { getEntries, getEntry, getMenu, getTerms, getWidgets, query, toContent, toImage, toLinks } from '@/lib';
    const calls = { getEntries, getTerms, toContent, toImage, toLinks, getEntry, getMenu, getWidgets, any: (text: string) => query(parse(text) as typeof NewestDocument, {} as never), newest: (first: number) => query(NewestDocument, { first }) };
    export async function POST(request: Request) {
      const [name, argument] = (await request.json()) as [keyof typeof calls, never];
      return Response.json(await calls[name](argument).catch(() => 'failed'));
    }`,
};

export const ACF_FIELDS = `add_action( 'acf/init', function () {
  $field = fn( $name, $type = 'text', $more = array() ) => array( 'key' => "field_$name", 'name' => $name, 'label' => $name, 'type' => $type ) + $more;
  $group = fn( $name, $param, $value, $fields ) => acf_add_local_field_group( array(
    'key' => "group_$name", 'title' => $name, 'show_in_graphql' => 1, 'graphql_field_name' => $name, 'fields' => $fields,
    'location' => array( array( array( 'param' => $param, 'operator' => '==', 'value' => $value ) ) ),
  ) );
  acf_add_options_page( array( 'page_title' => 'Shop', 'menu_slug' => 'shop', 'show_in_graphql' => true ) );
  $group( 'contact', 'options_page', 'shop', array( $field( 'phone' ) ) );
  $group( 'work', 'post_type', 'post', array(
    $field( 'tagline' ),
    $field( 'clients', 'relationship' ),
    $field( 'steps', 'repeater', array( 'sub_fields' => array( $field( 'step' ) ) ) ),
    $field( 'parts', 'flexible_content', array( 'layouts' => array( array( 'key' => 'layout_quote', 'name' => 'quote', 'label' => 'Quote', 'sub_fields' => array( $field( 'words' ) ) ) ) ) ),
  ) );
  acf_register_block_type( array( 'name' => 'hero', 'title' => 'Hero', 'render_callback' => fn() => print '<h2>Drawn by PHP</h2>' ) );
} );`;
