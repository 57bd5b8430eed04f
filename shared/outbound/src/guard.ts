import ipaddr from 'ipaddr.js';

/** Where URLs that users supply may lead, beyond the public internet. */
export interface Reach {
  loopback: boolean;
  /** Names, addresses or CIDR ranges; a name or an address may carry a port. */
  allowHosts: readonly string[];
}

export class RefusedUrlError extends Error {
  override readonly name = 'RefusedUrlError';

  constructor(
    readonly reason: string,
    remedy?: string,
  ) {
    super(remedy ? `${reason}. ${remedy}` : `${reason}.`);
  }
}

const MAX_URL_LENGTH = 2000;

/**
 * Checks all that can be known without a lookup. A name's addresses are checked when connecting.
 * @throws RefusedUrlError, whose message is a phrase about the URL.
 */
export function checkUrl(text: string, reach: Reach): URL {
  const url = text.length <= MAX_URL_LENGTH ? URL.parse(text) : null;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new RefusedUrlError(`must be an http or https URL of at most ${MAX_URL_LENGTH} characters`);
  }
  if (url.username || url.password) throw new RefusedUrlError('must not hold a user name or a password');
  const host = hostOf(url);
  if (ipaddr.isValid(host)) checkAddress(url, host, reach);
  else if (/(^|\.)localhost$/.test(host)) checkAddress(url, '127.0.0.1', reach);
  return url;
}

/** @throws RefusedUrlError unless a request for the URL may go to this address. */
export function checkAddress(url: URL, address: string, { loopback, allowHosts }: Reach): void {
  // `process` turns an IPv4 address that is written as IPv6 back into itself.
  const ip = ipaddr.process(address);
  if (isPublic(ip) || (loopback && ip.range() === 'loopback')) return;
  if (allowHosts.some((entry) => admits(entry, url, ip))) return;
  throw new RefusedUrlError(
    'leads to a private address',
    `To allow that, add ${url.hostname} to BACKLINE_ALLOW_HOSTS.`,
  );
}

type Address = ipaddr.IPv4 | ipaddr.IPv6;

function isPublic(ip: Address): boolean {
  // IPv6 outside 2000::/3 is unassigned, or wraps an IPv4 address that may be private.
  return ip.range() === 'unicast' && (ip.kind() === 'ipv4' || ip.match(ipaddr.parseCIDR('2000::/3')));
}

function admits(entry: string, url: URL, ip: Address): boolean {
  if (ipaddr.isValidCIDR(entry)) {
    const range = ipaddr.parseCIDR(entry);
    return range[0].kind() === ip.kind() && ip.match(range);
  }
  const [, name = entry, port] = ipaddr.isValid(entry) ? [] : (/^\[?(.*?)\]?(?::(\d+))?$/.exec(entry) ?? []);
  if (port !== undefined && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  return ipaddr.isValid(name)
    ? ipaddr.process(name).toString() === ip.toString()
    : name.toLowerCase() === hostOf(url);
}

function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$|\.$/g, '');
}
