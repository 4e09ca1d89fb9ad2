import { sep } from 'node:path';
import { domainToASCII } from 'node:url';
import { SetupError } from '../../../wordpress/local/errors';
import { type CommonOptions, parseOptions } from '../options';
import { PUBLIC_DIR } from './files';

export interface Settings extends CommonOptions {
  /** Such as `/repo`, or empty. */
  basePath: string;
  /** The public address without the base path, if the owner gave one. */
  origin?: string;
  cname?: string;
  hasFallback: boolean;
  imageHosts: string[];
}

export const STATIC_USAGE = `static: the whole site, as files that need neither WordPress nor Node
  --base-path PATH   Where it will be served, such as /repo
  --cname HOST       A custom domain for GitHub Pages
  --fallback         Also show what is published later, by asking WordPress from the browser
  --image-hosts A,B  Other hosts whose images are copied too`;

const OPTIONS = {
  'base-path': { type: 'string' },
  cname: { type: 'string' },
  fallback: { type: 'boolean' },
  'image-hosts': { type: 'string' },
} as const;

function toBasePath(written: string): string {
  const names = written.trim().split('/').filter(Boolean);
  if (names.some((name) => !/^[\w.~-]+$/.test(name) || /^(?:\.+|_next)$/.test(name))) {
    throw new SetupError(
      `The base path may hold letters, digits and . _ ~ - between slashes, as in /repo, not ${written}.`,
    );
  }
  return names.map((name) => `/${name}`).join('');
}

/** People paste an address where a host is asked for. */
function toHost(written: string, option: string): string {
  const [, name = '', port = ''] =
    /^(?:https?:\/\/)?([^\s/:?#@]+?)\.?(:\d+)?\/?$/i.exec(written.trim()) ?? [];
  const host = domainToASCII(name);
  if (!/^[a-z\d-]+(?:\.[a-z\d-]+)+$/.test(host) || (port && option === '--cname')) {
    throw new SetupError(`${option} takes a host name, such as www.example.com, not ${written}.`);
  }
  return host + port;
}

/** Unlike the server's, this SITE_URL may have a path, which is then the base path. */
export function readSettings(args: string[], siteUrl = ''): Settings {
  const options = parseOptions(args, OPTIONS);
  const site = siteUrl.trim() ? URL.parse(siteUrl.trim()) : undefined;
  if (site === null || (site && !/^https?:$/.test(site.protocol))) {
    throw new SetupError('SITE_URL must be an address that starts with https:// or http://');
  }
  const sitePath = toBasePath(site?.pathname ?? '');
  const basePath = toBasePath(options['base-path'] ?? sitePath);
  if (sitePath && sitePath !== basePath) {
    throw new SetupError(`SITE_URL ends in ${sitePath}, but --base-path is ${basePath || '/'}.`);
  }
  if (`${options.out}${sep}`.startsWith(`${PUBLIC_DIR}${sep}`)) {
    throw new SetupError('The public folder is copied into each export: name another with --out.');
  }
  // A workflow passes an unset variable as an empty value.
  const cname = options.cname ? toHost(options.cname, '--cname') : undefined;
  const hosts = options['image-hosts']?.split(/[\s,]+/).filter(Boolean) ?? [];
  return {
    out: options.out,
    skipMissing: options.skipMissing,
    basePath,
    origin: cname && site?.hostname !== cname ? `https://${cname}` : site?.origin,
    cname,
    hasFallback: options.fallback ?? false,
    imageHosts: hosts.map((host) => toHost(host, '--image-hosts')),
  };
}
