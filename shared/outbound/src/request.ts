import dns from 'node:dns';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { VERSION } from '@backline/config';
import { checkAddress, checkUrl, type Reach } from './guard.ts';

export interface GuardedRequest {
  reach: Reach;
  signal: AbortSignal;
  headers?: Record<string, string>;
  /** Makes the request a POST. */
  body?: string;
}

/**
 * The only way to call a URL that a user supplied. The addresses that are checked are the very ones
 * connected to, so a name cannot change its answer in between. Redirects are not followed.
 */
export function guardedRequest(
  address: string,
  { reach, signal, headers, body }: GuardedRequest,
): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const url = checkUrl(address, reach);
    const options = {
      method: body === undefined ? 'GET' : 'POST',
      headers: { 'user-agent': `Backline/${VERSION}`, ...headers },
      // A pooled connection may have been opened under another client's reach.
      agent: false,
      lookup: checkedLookup(url, reach),
      signal,
    };
    (url.protocol === 'https:' ? https : http).request(url, options, resolve).on('error', reject).end(body);
  });
}

function checkedLookup(url: URL, reach: Reach): LookupFunction {
  return (hostname, options, done) => {
    dns.lookup(hostname, { ...options, all: true }, (failure, addresses) => {
      try {
        if (failure) throw failure;
        for (const { address } of addresses) checkAddress(url, address, reach);
      } catch (error) {
        return done(error as Error, '');
      }
      done(null, options.all ? addresses : (addresses[0]?.address ?? ''), addresses[0]?.family);
    });
  };
}
