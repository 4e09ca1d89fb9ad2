import { type Fault, isWordPressError } from '../../lib/wordpress/errors';
import { failure, type Finding } from './finding';

export const INSTALL_PLUGIN =
  'Run `npm run wp -- zip`, upload offprint.zip under Plugins → Add Plugin, and activate it.';

export const FIXES: Record<Fault, string> = {
  unreachable: 'Set WORDPRESS_URL to the address of wp-admin, and check its DNS and certificate.',
  timeout: "Check the load on WordPress's host, or raise OFFPRINT_TIMEOUT_SECONDS.",
  busy: 'Lower OFFPRINT_CONCURRENCY, or have the host exempt the site from its rate limit.',
  'server-error': "Look for the cause in WordPress's PHP error log.",
  database: "Look for the failed query in WordPress's PHP error log, and ask the host.",
  'page-cache': "Have the host's page cache pass on URLs with offprint-fresh in their query.",
  firewall:
    'Let POST requests to /index.php?graphql through. For Basic auth, put user:password@ before the host in WORDPRESS_URL.',
  redirect: 'Set WORDPRESS_URL to the WordPress Address under Settings → General.',
  'not-json':
    'Check that WORDPRESS_URL names WordPress, and that no cache or maintenance page answers in its place.',
  'no-wpgraphql': 'Install and activate WPGraphQL under Plugins → Add Plugin.',
  'no-plugin': INSTALL_PLUGIN,
  query:
    'Update WPGraphQL. Under GraphQL → Settings, allow requests from visitors, and lift any limit on query depth.',
};

const CHECKS: Partial<Record<Fault, string>> = {
  'no-wpgraphql': 'WPGraphQL',
  'no-plugin': 'Plugin',
};

/** A failed request to WordPress, in the words that the site's log would use. */
export function explain(check: string, error: unknown): Finding {
  if (!isWordPressError(error)) throw error;
  return failure(CHECKS[error.fault] ?? check, error.message, FIXES[error.fault]);
}

export function reasonOf(error: unknown): string {
  const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
  return typeof cause.code === 'string' ? cause.code : cause.message;
}
