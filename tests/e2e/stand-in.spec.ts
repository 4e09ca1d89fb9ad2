import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from '@playwright/test';
import { type DocumentNode, getOperationAST, parse, print, separateOperations } from 'graphql';
import { TypeInfo, visit, visitWithTypeInfo } from 'graphql';
import * as generated from '../../graphql/generated/graphql';
import { readSchema } from '../../scripts/support/graphql-files';
import type { LocalWordPress } from '../../wordpress/local';
import { prepareGraphqlPhp } from '../../wordpress/local/parts/graphql-php';
import { VARIABLES } from './support/operation-variables';
import { addPlugin, startWordPress } from './support/wordpress';
import { askGraphql, type AskOptions, shareSecret } from './support/wpgraphql';

/** These follow the clock, or name the server. */
const VOLATILE = /^(time|pass|wpgraphqlVersion)$|Seconds$/;

const documents = Object.entries(generated)
  .filter(([name]) => name.endsWith('Document'))
  .map(([, document]) => document as DocumentNode);

/** The stand-in has only placeholders for a developer's own fields. */
function withoutCustomFields(document: DocumentNode) {
  const info = new TypeInfo(readSchema({ withCustom: false }));
  const [typename] = getOperationAST(parse('{ __typename }'))!.selectionSet.selections;
  const known = visitWithTypeInfo(info, {
    Field: () => (info.getFieldDef() ? undefined : typename),
    InlineFragment: () => (info.getType() ? undefined : typename),
  });
  return print(Object.values(separateOperations(visit(document, known)))[0]!);
}

let wp: LocalWordPress;

test.beforeAll(async () => {
  wp = await startWordPress('empty');
  if (wp.runtime.graphql === 'stand-in') return;
  await wp.stop();
  rmSync(wp.dataDir, { recursive: true });
  wp = await startWordPress('theme-data');
  shareSecret(wp);
  // One WordPress, so one address and one database. A header swaps the stand-in in.
  addPlugin(
    wp,
    'swap',
    `if ( isset( $_SERVER['HTTP_X_STAND_IN'] ) ) {
      add_filter( 'option_active_plugins', fn( $all ) => array_diff( $all, array( 'wp-graphql/wp-graphql.php' ) ) );
      require_once ${JSON.stringify(await prepareGraphqlPhp(console.log))};
      require_once ${JSON.stringify(resolve('wordpress/local/stand-in/stand-in.php'))};
    }`,
  );
  // The first request to read an option that all pages need gives it a tag, and later ones do not.
  await askBoth(withoutCustomFields(generated.SiteDocument), {}, { signed: true });
  await askBoth(withoutCustomFields(generated.RouteDocument), { uri: '/', plugins: [] });
});

test.beforeEach(() => {
  test.skip(wp.runtime.graphql === 'stand-in', 'There is no real WPGraphQL to compare with.');
});

test.afterAll(async () => {
  await wp.stop();
  const log = readFileSync(`${wp.dataDir}/wp-content/debug.log`, 'utf8');
  rmSync(wp.dataDir, { recursive: true });
  expect(log.match(/^.*PHP .*local\/stand-in\/.*$/gm), 'PHP errors in the stand-in').toBeNull();
});

async function askBoth(query: string, variables?: object, options?: AskOptions) {
  const ask = async (headers = {}) => {
    const answer = await askGraphql(wp, { query, variables }, { ...options, headers });
    return JSON.parse(JSON.stringify(answer), (key, value) => (VOLATILE.test(key) ? 0 : value));
  };
  const [real, standIn] = await Promise.all([ask(), ask({ 'x-stand-in': '1' })]);
  return { real, standIn };
}

async function expectSame(query: string, variables?: object, options?: AskOptions) {
  const { real, standIn } = await askBoth(query, variables, options);
  expect(standIn, JSON.stringify(variables)).toEqual(real);
  return real;
}

test('the two that are compared differ, and both refuse public introspection', async () => {
  const { real, standIn } = await askBoth('{ generalSettings { title } }');
  expect(real.errors).toBeUndefined();
  expect(standIn.errors).toEqual([expect.stringContaining('Cannot query field "generalSettings"')]);
  const refusal = { errors: [expect.stringContaining('introspection is not allowed')] };
  expect(await askBoth('{ __schema { types { name } } }')).toEqual({
    real: refusal,
    standIn: refusal,
  });
});

for (const document of documents) {
  const name = getOperationAST(document)!.name!.value;
  test(`the stand-in answers ${name} as WPGraphQL does`, async () => {
    test.setTimeout(900_000);
    expect(Object.keys(VARIABLES), `Add ${name} to support/operation-variables.ts`).toContain(name);
    const query = withoutCustomFields(document);
    const answers = [];
    for (const variables of await VARIABLES[name]!(wp)) {
      answers.push(await expectSame(query, variables, { signed: true }));
    }
    expect(answers.flatMap(({ errors }) => errors ?? [])).toEqual([]);
    console.log(`${name}: ${answers.length} equal answers`);
  });
}

test('the stand-in words errors as WPGraphQL does, at both addresses', async () => {
  const queries = [
    '{ offprintNothing }',
    '{ route { __typename } }',
    '{ route(uri: "no slash") { __typename } }',
    '{ route(uri: "/", nothing: 1) { __typename } }',
    '{ route(',
  ];
  for (const path of ['/index.php?graphql', '/graphql']) {
    for (const query of queries)
      expect((await expectSame(query, {}, { path })).errors).toHaveLength(1);
  }
});

test('the stand-in loads and hides the same posts, terms and users', async () => {
  addPlugin(
    wp,
    'loaders',
    `use Offprint\\GraphQL\\Types;
    add_action( 'init', function () {
      register_post_type( 'shown', array( 'public' => true ) );
      register_post_type( 'hidden', array( 'public' => true, 'show_in_graphql' => false ) );
      register_post_type( 'inner', array( 'public' => true, 'publicly_queryable' => false ) );
      register_taxonomy( 'genre', 'post', array( 'public' => true ) );
      register_taxonomy( 'shelf', 'post', array( 'public' => true, 'show_in_graphql' => false ) );
    } );
    add_action( 'graphql_register_types', function () {
      Types::object( 'Probe', '', array(
        'post' => Types::loaded( 'ContentNode', 'post', 'id' ),
        'term' => Types::loaded( 'TermNode', 'term', 'id' ),
        'user' => Types::loaded( 'User', 'user', 'id' ),
      ) );
      Types::field( 'RootQuery', 'probe', array( 'type' => 'Probe', 'args' => array( 'id' => 'Int!' ), 'resolve' => fn( $root, $args ) => $args ) );
    } );`,
  );
  const ids = await wp.php<Record<string, number[]>>(`
    $add   = fn( $post ) => wp_insert_post( $post + array( 'post_title' => 'Café 안녕', 'post_status' => 'publish' ) );
    $users = array( wp_create_user( 'writer', 'x' ), wp_create_user( 'lurker', 'x' ), 999999 );
    $posts = array( $add( array( 'post_author' => $users[0] ) ), $add( array( 'post_password' => 'x' ) ), 999999 );
    foreach ( array( 'page', 'shown', 'hidden', 'wp_block' ) as $type ) $posts[] = $add( array( 'post_type' => $type ) );
    foreach ( array( 'publish', 'draft', 'private', 'pending', 'trash' ) as $status ) {
      $posts[] = $parent = $add( array( 'post_status' => $status ) );
      $posts[] = $add( array( 'post_type' => 'attachment', 'post_status' => 'inherit', 'post_parent' => $parent ) );
    }
    $terms = array_map( fn( $taxonomy ) => wp_insert_term( 'Probe', $taxonomy )['term_id'], array( 'category', 'post_tag', 'genre', 'shelf' ) );
    return array( 'post' => $posts, 'term' => array( ...$terms, 999999 ), 'user' => $users );`);

  const isExposed = 'return ! empty( get_post_type_object( $input )->show_in_graphql );';
  expect([await wp.php(isExposed, 'shown'), await wp.php(isExposed, 'inner')]).toEqual([true, false]); // prettier-ignore

  for (const [kind, list] of Object.entries(ids)) {
    const fields = `__typename databaseId ${kind === 'post' ? 'slug' : ''}`;
    const query = `query ($id: Int!) { probe(id: $id) { ${kind} { ${fields} } } }`;
    const isShown = [];
    for (const id of list)
      isShown.push(Boolean((await expectSame(query, { id })).data.probe[kind]));
    expect(new Set(isShown)).toEqual(new Set([true, false]));
  }
});
