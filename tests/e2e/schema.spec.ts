import { execFile } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from '@playwright/test';
import * as graphql from 'graphql';
import { signatureHeaders } from '../../lib/security/signature';
import { CUSTOM_SCHEMA, readSchema } from '../../scripts/support/graphql-files';
import type { LocalWordPress } from '../../wordpress/local';
import { scratchFolder } from './support/machine';
import { logIn } from './support/stack';
import { addPlugin, startWordPress } from './support/wordpress';
import { askGraphql, setWpGraphqlActive, shareSecret } from './support/wpgraphql';

const INTROSPECTION = { query: graphql.getIntrospectionQuery({ descriptions: false }) };

let wp: LocalWordPress;

test.beforeAll(async () => {
  wp = await startWordPress('empty');
  shareSecret(wp);
});

test.afterAll(async () => {
  await wp.stop();
  rmSync(wp.dataDir, { recursive: true });
});

/** A schema as lines, such as `RootQuery.route(uri: String!): OffprintRoute!`. */
function factsOf(schema: graphql.GraphQLSchema) {
  const typed = (value: graphql.GraphQLArgument | graphql.GraphQLInputField) =>
    `${value.name}: ${value.type}${value.defaultValue === undefined ? '' : ` = ${JSON.stringify(value.defaultValue)}`}`;
  const detailsOf = (type: graphql.GraphQLNamedType): string[] => {
    if (graphql.isUnionType(type)) return type.getTypes().map((member) => ` = ${member}`);
    if (graphql.isEnumType(type)) return type.getValues().map(({ name }) => `.${name}`);
    if (graphql.isScalarType(type)) return [];
    if (graphql.isInputObjectType(type)) {
      return Object.values(type.getFields()).map((field) => `.${typed(field)}`);
    }
    const fields = Object.values(type.getFields());
    return [
      ...type.getInterfaces().map((parent) => ` implements ${parent}`),
      ...fields.map(({ name, args, type }) => `.${name}(${args.map(typed).sort()}): ${type}`),
    ];
  };
  const types = Object.values(schema.getTypeMap()).filter((t) => !graphql.isIntrospectionType(t));
  return types.flatMap((type) =>
    [` is a ${type.constructor.name}`, ...detailsOf(type)].map((detail) => type.name + detail),
  );
}

test('the committed schema is part of the running one, and has all of the plugin', async () => {
  const { data, errors } = await askGraphql(wp, INTROSPECTION, { signed: true });
  expect(errors).toBeUndefined();
  const running = factsOf(graphql.buildClientSchema(data));
  const committed = factsOf(readSchema({ withCustom: false }));
  const ofPlugin = running.filter((fact) => /Offprint|\.offprint/.test(fact));

  expect(ofPlugin).toContain('OffprintRoute = OffprintEntryRoute');
  const unserved = committed.filter((fact) => !running.includes(fact));
  const uncommitted = ofPlugin.filter((fact) => !committed.includes(fact));
  expect({ unserved, uncommitted }).toEqual({ unserved: [], uncommitted: [] });
});

test('only a signed request may read the schema', async () => {
  const forged = signatureHeaders(JSON.stringify(INTROSPECTION), 'another-secret-altogether');
  for (const headers of [{}, forged]) {
    expect(await askGraphql(wp, INTROSPECTION, { headers })).toEqual({
      errors: [expect.stringContaining('introspection is not allowed')],
    });
  }
});

test('without WPGraphQL, wp-admin shows a notice and WordPress works', async ({ page }) => {
  const notice = page.getByText('Offprint needs the WPGraphQL plugin');
  await logIn(page, wp);
  await setWpGraphqlActive(wp, false);
  try {
    expect((await page.goto(`${wp.adminUrl}plugins.php`))?.status()).toBe(200);
    await expect(notice).toBeVisible();
    const id = await wp.php(
      'return wp_insert_post( array( "post_title" => "Alone", "post_status" => "publish" ) );',
    );
    expect(await (await fetch(`${wp.url}/?p=${id}`)).text()).toContain('Alone');
  } finally {
    await setWpGraphqlActive(wp, true);
  }
  await page.reload();
  await expect(page.getByRole('heading', { name: 'Plugins', exact: true })).toBeVisible();
  await expect(notice).toHaveCount(0);
  expect(readFileSync(join(wp.dataDir, 'wp-content/debug.log'), 'utf8')).not.toContain('Fatal');
});

test.describe('npm run codegen', () => {
  let project: string;
  test.beforeEach(() => {
    project = scratchFolder('project');
    cpSync('graphql', join(project, 'graphql'), { recursive: true });
  });
  test.afterEach(() => rmSync(project, { recursive: true }));

  const read = (file: string) => readFileSync(join(project, file), 'utf8');
  const codegen = (args: string[], env = {}) =>
    new Promise<{ ok: boolean; log: string }>((done) =>
      execFile(
        process.execPath,
        ['--import', 'tsx', resolve('scripts/codegen.ts'), ...args],
        { cwd: project, env: { ...process.env, WORDPRESS_URL: wp.url, ...env } },
        (error, stdout, stderr) => done({ ok: !error, log: stdout + stderr }),
      ),
    );
  const failure = (text: string) => ({ ok: false, log: expect.stringContaining(text) });

  test('--check fails on types that are out of date, and writes nothing', async () => {
    appendFileSync(join(project, 'graphql/generated/graphql.ts'), '// old');
    expect(await codegen(['--check'])).toEqual(failure('out of date'));
    expect(read('graphql/generated/graphql.ts')).toContain('// old');
  });

  test("--live types a site's own fields, which then need no WordPress that has them", async () => {
    test.slow();
    addPlugin(
      wp,
      'own-fields',
      `add_action( 'graphql_register_types', function () {
        $text = array( 'type' => 'String' );
        register_graphql_type( 'DishUnit', array( 'kind' => 'enum', 'values' => array( 'GRAM' => array( 'value' => 'g' ) ) ) );
        register_graphql_object_type( 'Dish', array( 'fields' => array(
          'weight' => $text + array( 'args' => array( 'unit' => array( 'type' => 'DishUnit' ), 'unselected' => $text ) ),
          'unselected' => $text,
        ) ) );
        register_graphql_type( 'WithDish', array( 'kind' => 'interface', 'fields' => array(
          'dish' => array( 'type' => 'Dish', 'resolve' => fn() => array( 'weight' => '5' ) ),
          'isSpicy' => array( 'type' => array( 'non_null' => 'Boolean' ), 'resolve' => fn() => true ),
        ) ) );
        register_graphql_interfaces_to_types( array( 'WithDish' ), array( 'Post' ) );
      } );`,
    );
    const query = `query Dinner {
      route(uri: "/dinner/") { ... on OffprintEntryRoute { entry { node {
        slug ... on WithDish { isSpicy dish { weight(unit: GRAM) } }
      } } } }
    }`;
    writeFileSync(join(project, 'graphql/operations/dinner.graphql'), query);
    await wp.php(
      'wp_insert_post( array( "post_title" => "Dinner", "post_status" => "publish" ) );',
    );
    const node = async () => {
      const { data, errors } = await askGraphql(wp, { query });
      return errors ?? data.route.entry.node;
    };
    expect(await codegen([])).toEqual(failure('npm run codegen -- --live'));
    expect(await codegen(['--live'], { OFFPRINT_SECRET: '' })).toEqual(failure('OFFPRINT_SECRET'));

    expect(await codegen(['--live'], { OFFPRINT_SECRET: wp.secret })).toMatchObject({ ok: true });
    expect(read('graphql/generated/graphql.ts')).toContain('weight: string | null');
    expect(read(CUSTOM_SCHEMA)).toContain('weight(unit: DishUnit): String');
    expect(read(CUSTOM_SCHEMA)).not.toContain('unselected');

    addPlugin(
      wp,
      'placeholders',
      `require_once ${JSON.stringify(resolve('wordpress/local/php/Placeholders.php'))};
      Offprint\\Local\\Placeholders::register( ${JSON.stringify(join(project, CUSTOM_SCHEMA))} );`,
    );
    expect(await node()).toEqual({ slug: 'dinner', isSpicy: true, dish: { weight: '5' } });
    addPlugin(wp, 'own-fields', '');
    expect(await node()).toEqual({ slug: 'dinner', isSpicy: false, dish: null });
    expect(await codegen(['--check'])).toMatchObject({ ok: true });
  });
});
