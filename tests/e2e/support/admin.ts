import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import type { LocalWordPress } from '../../../wordpress/local';

export const settingsUrl = (wp: LocalWordPress) =>
  `${wp.adminUrl}options-general.php?page=offprint`;

export const saveSettings = (wp: LocalWordPress, values: Record<string, unknown>) =>
  wp.php('Offprint\\Settings::save( $input );', values);

/** Adds a user, and returns what `logIn` takes. */
export async function addUser(wp: LocalWordPress, role: string) {
  await wp.php(
    'wp_insert_user( array( "user_login" => $input, "user_pass" => "password", "role" => $input ) );',
    role,
  );
  return { ...wp, user: role, password: 'password' };
}

/** The header that lets a logged-in browser use the REST API and GraphQL. */
export async function nonceHeader(request: Page['request'], wp: LocalWordPress) {
  const nonce = await request.get(`${wp.adminUrl}admin-ajax.php?action=rest-nonce`);
  return { 'x-wp-nonce': await nonce.text() };
}

/** Presses a button of the settings screen, and returns the notice that follows. */
export async function press(page: Page, name: string) {
  await Promise.all([
    page.waitForEvent('load'),
    page.getByRole('button', { name, exact: true }).click(),
  ]);
  return page.locator('#offprint-notice p');
}

/** Changes a title behind WordPress's back, so that only a refresh can show it. */
export const retitleSilently = (wp: LocalWordPress, id: number, title: string) =>
  wp.php(
    'global $wpdb; Offprint\\Changes\\Recorder::ignoring( fn() => $wpdb->update( $wpdb->posts, array( "post_title" => $input[1] ), array( "ID" => $input[0] ) ) );',
    [id, title],
  );

export const removePlugin = (wp: LocalWordPress, name: string) =>
  rmSync(join(wp.dataDir, `wp-content/mu-plugins/${name}.php`), { force: true });

/** Stops a WordPress that was started without a stack. */
export async function discard(wp: LocalWordPress) {
  await wp.stop();
  const log = readFileSync(join(wp.dataDir, 'wp-content/debug.log'), 'utf8');
  rmSync(wp.dataDir, { recursive: true });
  expect(log.match(/^.*PHP .*(wordpress\/plugin|plugins\/offprint)\/.*$/gm)).toBeNull();
}
