import { rmSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import type { LocalWordPress } from '../../wordpress/local';
import { makeNetwork } from './support/network';
import { addPlugin, startWordPress } from './support/wordpress';
import { askGraphql } from './support/wpgraphql';

let wp: LocalWordPress;
let second: number;

const inSecond = (code: string) => `switch_to_blog( ${second} ); ${code} restore_current_blog();`;

/** Runs PHP, and gives the tags that it leaves in each site's outbox. */
async function tagsAfter(code: string) {
  const take = `$tags[] = array_merge( ...array_column( Offprint\\Outbox\\Outbox::journal( 9999 )['changes'], 'tags' ) );
    $GLOBALS['wpdb']->query( 'DELETE FROM ' . Offprint\\Outbox\\Table::name() );`;
  const takeBoth = () => wp.php<string[][]>(`${take} ${inSecond(take)} return $tags;`);
  await takeBoth();
  await wp.php(`require_once ABSPATH . 'wp-admin/includes/admin.php'; ${code}`);
  return takeBoth();
}

test.beforeAll(async () => {
  wp = await startWordPress('empty');
  [, second] = (await makeNetwork(wp, '/second/')) as [number, number];
  // Nothing listens there, so each change stays in its outbox.
  const connect = `Offprint\\Settings::save( array( 'site_url' => 'http://127.0.0.1:9', 'secret' => 'a-secret-for-tests-only' ) );`;
  await wp.php(`${connect} ${inSecond(connect)}`);
});

test.afterAll(async () => {
  await wp.stop();
  rmSync(wp.dataDir, { recursive: true });
});

const publish = `wp_insert_post( array( 'import_id' => 77, 'post_title' => 'There', 'post_status' => 'publish' ) );`;

test("an edit inside switch_to_blog() goes to that site's outbox alone", async () => {
  const [first, other] = await tagsAfter(inSecond(publish));
  expect(first).toEqual([]);
  expect(other).toEqual(expect.arrayContaining(['p77', 'list:post', 'missing']));
  expect(await tagsAfter(inSecond(`update_option( 'blogname', 'Two' );`))).toEqual([[], ['all']]);
});

test('a shared user is refreshed on each of their sites', async () => {
  const id = await wp.php(`$id = wp_create_user( 'ada', 'a password' );
    add_user_to_blog( ${second}, $id, 'author' ); return $id;`);
  const renamed = await tagsAfter(`wp_update_user( array( 'ID' => ${id}, 'display_name' => 'Ada L' ) );`); // prettier-ignore
  expect(renamed).toEqual(Array(2).fill(expect.arrayContaining([`u${id}`])));
});

test('activating a plugin for the network refreshes every site', async () => {
  const activation = `activate_plugin( 'offprint/offprint.php', '', true );`;
  expect(await tagsAfter(activation)).toEqual([['all'], ['all']]);
});

test("a page that reads from another site follows that site's edits", async () => {
  addPlugin(wp, 'there', `add_shortcode( 'there', function () { ${inSecond('$title = get_the_title( 77 );')} return $title; } );`); // prettier-ignore
  const id = await wp.php(`return wp_insert_post( array( 'post_type' => 'page', 'post_name' => 'here', 'post_content' => '[there]', 'post_status' => 'publish' ) );`); // prettier-ignore
  const query = `{ route(uri: "/here/") { ... on OffprintEntryRoute { cacheTags content { html } } } }`;
  const { route } = (await askGraphql(wp, { query })).data;
  expect(route.content.html).toContain('There');
  expect(route.cacheTags).toContain(`p${id}`);

  const [first] = await tagsAfter(inSecond(`wp_update_post( array( 'ID' => 77, 'post_title' => 'Moved' ) );`)); // prettier-ignore
  expect(first!.filter((tag) => route.cacheTags.includes(tag))).toHaveLength(1);
});
