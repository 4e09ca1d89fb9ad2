import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import { getConfig } from '../runtime/config';

const UNKNOWN = '0.0.0.0';

/** Each proxy appends the address that it saw. Anything before those is the reader's own claim. */
export function readerAddress(headers: Headers, proxies = getConfig().proxies): string {
  const hops = (headers.get('x-forwarded-for') ?? '').split(',');
  const address = (hops.at(-proxies) ?? hops[0] ?? '')
    .trim()
    .replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2')
    .replace(/^::ffff:(?=\d+\.)|%.*/i, '');
  return isIP(address) ? address : UNKNOWN;
}

/** What limits count by. One IPv6 reader has a whole /64 of addresses. */
export function networkOf(address: string): string {
  if (isIP(address) !== 6) return address;
  const prefix = ipaddr.IPv6.parse(address).parts.slice(0, 4);
  return `${prefix.map((part) => part.toString(16)).join(':')}::/64`;
}
