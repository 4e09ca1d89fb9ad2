/** Those that may end by themselves, and so are worth another try. */
const PASSING = [
  'unreachable',
  'timeout',
  'busy',
  'server-error',
  'database',
  'firewall',
  'not-json',
] as const;

export type Fault =
  (typeof PASSING)[number] | 'page-cache' | 'redirect' | 'no-wpgraphql' | 'no-plugin' | 'query';

/** WordPress gave no usable answer. This is never "not found", which is an answer. */
export class WordPressError extends Error {
  override name = 'WordPressError';
  /** Whether it is known that no connection was made. */
  neverArrived = false;

  constructor(
    readonly fault: Fault,
    message: string,
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }

  get mayPass(): boolean {
    return PASSING.some((fault) => fault === this.fault);
  }
}

/** Not `instanceof`: each bundle has its own copy of the class. */
export function isWordPressError(error: unknown): error is WordPressError {
  return error instanceof Error && error.name === 'WordPressError';
}

const NO_CONNECTION = /^E(?:CONNREFUSED|NOTFOUND|AI_AGAIN)$|CONNECT_TIMEOUT|CERT|UNABLE_TO_VERIFY/;

export function networkError(error: Error, url: string): WordPressError {
  if (error.name === 'TimeoutError') {
    return new WordPressError('timeout', `WordPress at ${url} did not answer in time.`);
  }
  const cause = (error.cause ?? error) as NodeJS.ErrnoException;
  const reason = cause.code ?? cause.message;
  const message = `WordPress at ${url} is unreachable (${reason}). Check WORDPRESS_URL.`;
  const neverArrived = NO_CONNECTION.test(reason);
  return Object.assign(new WordPressError('unreachable', message), { neverArrived });
}
