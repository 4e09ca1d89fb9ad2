import { z } from 'zod';
import { ConfigError } from './config-error';

export { ConfigError };

export interface Config {
  wordpressUrl: string;
  /** Sent to WordPress alone: Basic auth, taken from WORDPRESS_URL. */
  wordpressHeaders: Record<string, string>;
  siteUrl: string;
  secret?: string;
  foreignSecret?: string;
  redisUrl?: string;
  cdn?: { name: 'varnish' | 'cloudflare' | 'fastly'; urls: string[]; token?: string };
  mediaUrl?: string;
  embedHosts: string[];
  prerenderCount: number;
  warmCount: number;
  popularFile?: string;
  concurrency: number;
  proxies: number;
  timeoutMs: number;
  revalidateSeconds: number;
  /** @deprecated Use `revalidateSeconds`. */
  backstopSeconds: number;
  cacheDir: string;
  cacheBytes: number;
  /** Whether search engines are to leave the whole deployment out. */
  noindex: boolean;
  onVercel: boolean;
}

const address = z.url({
  protocol: /^https?$/,
  error: 'must be an address that starts with https:// or http://',
});
const secret = z.string().min(16, 'must be at least 16 characters long');
const whole = (min: number, max: number): z.ZodType<number> => {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int(error).min(min, error).max(max, error);
};

const WEEK_SECONDS = 604_800;

const variables = z.object({
  WORDPRESS_URL: address.optional(),
  LOCAL_WP_PORT: whole(1, 65535).default(8881),
  SITE_URL: address
    .refine((url) => (URL.parse(url)?.pathname ?? '/') === '/', 'must not have a path')
    .optional(),
  PORT: whole(0, 65535).default(3000),
  OFFPRINT_SECRET: secret.optional(),
  OFFPRINT_FOREIGN_SECRET: z.string().optional(),
  REDIS_URL: z.url({ protocol: /^rediss?$/, error: 'must start with redis://' }).optional(),
  OFFPRINT_CDN: z
    .string()
    .toLowerCase()
    .pipe(z.enum(['varnish', 'cloudflare', 'fastly'], 'must be varnish, cloudflare or fastly'))
    .optional(),
  OFFPRINT_CDN_URL: z
    .string()
    .transform((text) => text.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(address))
    .optional(),
  OFFPRINT_CDN_TOKEN: z.string().optional(),
  OFFPRINT_MEDIA_URL: address.optional(),
  OFFPRINT_EMBED_HOSTS: z
    .string()
    .regex(/^[\w.*,\s-]+$/, 'must be host names, separated by commas')
    .default(''),
  OFFPRINT_PRERENDER: whole(1, 5000).default(50),
  OFFPRINT_WARM: whole(0, 5000).default(200),
  OFFPRINT_POPULAR_FILE: z.string().optional(),
  OFFPRINT_CONCURRENCY: whole(1, 64).default(4),
  OFFPRINT_PROXIES: whole(1, 9).default(1),
  OFFPRINT_TIMEOUT_SECONDS: whole(1, 40).default(10),
  OFFPRINT_REVALIDATE_SECONDS: whole(1, WEEK_SECONDS).optional(),
  OFFPRINT_BACKSTOP_SECONDS: whole(1, WEEK_SECONDS).optional(),
  OFFPRINT_CACHE_DIR: z.string().default('.next/cache/offprint'),
  OFFPRINT_CACHE_MB: whole(1, 1_000_000).default(2048),
  OFFPRINT_NOINDEX: z.stringbool('must be 1 or 0').default(false),
  VERCEL: z.string().optional(),
  VERCEL_PROJECT_PRODUCTION_URL: z.string().optional(),
});

function basicAuth({ username, password }: URL): Record<string, string> {
  if (!username) return {};
  // A % that starts no escape stands for itself.
  const unescape = (text: string): string =>
    text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => new URLSearchParams(`a=${escapes}`).get('a')!);
  const login = `${unescape(username)}:${unescape(password)}`;
  return { authorization: `Basic ${Buffer.from(login).toString('base64')}` };
}

export function parseConfig(environment: Record<string, string | undefined>): Config {
  const given = Object.entries(environment).map(([name, text]) => [
    name,
    text?.trim() || undefined,
  ]);
  const parsed = variables.safeParse(Object.fromEntries(given));
  const faults = parsed.error?.issues.map(({ path, message }) => `${String(path[0])} ${message}`);
  if (environment.VERCEL && !environment.WORDPRESS_URL?.trim()) {
    throw new ConfigError(describe([...(faults ?? []), 'WORDPRESS_URL must be set on Vercel']));
  }
  if (!parsed.success) throw new ConfigError(describe(faults ?? []));

  const env = parsed.data;
  const { OFFPRINT_CDN: name, OFFPRINT_CDN_URL: urls = [], OFFPRINT_CDN_TOKEN: token } = env;
  const lacking = [
    ...(name && urls.length === 0 ? ['OFFPRINT_CDN_URL must say where to purge'] : []),
    ...(name && name !== 'varnish' && !token ? [`OFFPRINT_CDN_TOKEN must be set for ${name}`] : []),
    ...(name && env.VERCEL ? ['OFFPRINT_CDN must not be set on Vercel, which has its own'] : []),
  ];
  if (lacking.length > 0) throw new ConfigError(describe(lacking));
  const wordpress = new URL(env.WORDPRESS_URL ?? `http://127.0.0.1:${env.LOCAL_WP_PORT}`);
  // People paste the GraphQL endpoint or the dashboard's address.
  const folder = wordpress.pathname.replace(/(\/(graphql|wp-admin|index\.php))?\/*$/, '');
  const production = env.VERCEL_PROJECT_PRODUCTION_URL;
  const site = production ? `https://${production}` : `http://localhost:${env.PORT}`;
  // Vercel meters each render.
  const revalidateSeconds =
    env.OFFPRINT_REVALIDATE_SECONDS ??
    env.OFFPRINT_BACKSTOP_SECONDS ??
    (env.VERCEL ? WEEK_SECONDS : 3600);
  return {
    wordpressUrl: wordpress.origin + folder,
    wordpressHeaders: basicAuth(wordpress),
    siteUrl: new URL(env.SITE_URL ?? site).origin,
    secret: env.OFFPRINT_SECRET,
    foreignSecret: env.OFFPRINT_FOREIGN_SECRET,
    redisUrl: env.REDIS_URL,
    cdn: name && { name, urls, token },
    mediaUrl: env.OFFPRINT_MEDIA_URL?.replace(/\/+$/, ''),
    embedHosts: env.OFFPRINT_EMBED_HOSTS.split(/[\s,]+/).filter(Boolean),
    prerenderCount: env.OFFPRINT_PRERENDER,
    warmCount: env.OFFPRINT_WARM,
    popularFile: env.OFFPRINT_POPULAR_FILE,
    concurrency: env.OFFPRINT_CONCURRENCY,
    proxies: env.OFFPRINT_PROXIES,
    timeoutMs: env.OFFPRINT_TIMEOUT_SECONDS * 1000,
    revalidateSeconds,
    backstopSeconds: revalidateSeconds,
    cacheDir: env.OFFPRINT_CACHE_DIR,
    cacheBytes: env.OFFPRINT_CACHE_MB * 2 ** 20,
    noindex: env.OFFPRINT_NOINDEX,
    onVercel: Boolean(env.VERCEL),
  };
}

function describe(faults: string[]): string {
  return ['Correct these environment variables:', ...new Set(faults)].join('\n  ');
}

let config: Config | undefined;

export function getConfig(): Config {
  return (config ??= parseConfig(process.env));
}
