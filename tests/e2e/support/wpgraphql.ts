import { signatureHeaders } from '../../../lib/security/signature';
import type { LocalWordPress } from '../../../wordpress/local';
import { addPlugin } from './wordpress';

/** Activates or deactivates WPGraphQL, or the stand-in where that is in its place. */
export async function setWpGraphqlActive(wp: LocalWordPress, isActive: boolean) {
  const real = `require_once ABSPATH . 'wp-admin/includes/admin.php';
    $file = 'wp-graphql/wp-graphql.php';
    $input ? activate_plugin( $file ) : deactivate_plugins( $file );`;
  const standIn = `update_option( 'offprint_stand_in_off', $input ? '' : '1' );`;
  await wp.php(wp.runtime.graphql === 'stand-in' ? standIn : real, isActive);
}

export interface AskOptions {
  signed?: boolean;
  headers?: Record<string, string>;
  path?: string;
}

/** One request to WordPress's GraphQL endpoint: its data, and its errors' messages. */
export async function askGraphql(
  wp: LocalWordPress,
  request: { query: string; variables?: object; extensions?: object },
  { signed, headers, path = '/index.php?graphql' }: AskOptions = {},
): Promise<{ data?: any; errors?: string[]; extensions?: any }> {
  const body = JSON.stringify(request);
  const signature = signed ? signatureHeaders(body, wp.secret) : {};
  const response = await fetch(wp.url + path, {
    method: 'POST',
    body,
    headers: { 'content-type': 'application/json', ...signature, ...headers },
  });
  const { data, errors, extensions } = await response.json();
  const messages = errors?.map((error: Error) => error.message);
  return { data, errors: messages, ...(extensions?.offprintResume && { extensions }) };
}

/** Lets the plugin check signatures, with no site to send webhooks to. */
export function shareSecret(wp: LocalWordPress) {
  addPlugin(wp, 'secret', `define( 'OFFPRINT_SECRET', '${wp.secret}' );`);
}
