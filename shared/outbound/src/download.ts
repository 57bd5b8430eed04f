import { messageOf } from '@backline/contracts';
import { type Reach, RefusedUrlError } from './guard.ts';
import { guardedRequest } from './request.ts';

const TIME_LIMIT_MS = 60_000;
const MAX_REDIRECTS = 3;

export interface Download {
  bytes: Buffer;
  mediaType: string | undefined;
}

/**
 * Fetches a file from a URL that a user supplied, guarding each redirect too.
 * @throws RefusedUrlError for every way in which that can fail.
 */
export async function download(
  address: string,
  reach: Reach,
  maxBytes: number,
  caller?: AbortSignal,
): Promise<Download> {
  const deadline = AbortSignal.timeout(TIME_LIMIT_MS);
  const signal = caller ? AbortSignal.any([caller, deadline]) : deadline;
  try {
    return await follow(address, { reach, signal }, maxBytes, MAX_REDIRECTS);
  } catch (error) {
    caller?.throwIfAborted();
    if (error instanceof RefusedUrlError) throw error;
    const cause = deadline.aborted ? `it took over ${TIME_LIMIT_MS / 1000} s` : messageOf(error);
    throw new RefusedUrlError(`cannot be fetched: ${cause}`, "Check the URL, or send the file's bytes.");
  }
}

async function follow(
  address: string,
  options: { reach: Reach; signal: AbortSignal },
  maxBytes: number,
  redirectsLeft: number,
): Promise<Download> {
  const response = await guardedRequest(address, options);
  const { statusCode = 0, headers } = response;
  const tooLarge = new RefusedUrlError(
    `leads to more than ${Math.floor(maxBytes / 1e6)} MB`,
    'Send a smaller file.',
  );
  try {
    if (statusCode >= 300 && statusCode < 400 && headers.location) {
      if (redirectsLeft === 0) throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
      return await follow(new URL(headers.location, address).href, options, maxBytes, redirectsLeft - 1);
    }
    if (statusCode !== 200) throw new Error(`it answers HTTP ${statusCode}`);
    if (Number(headers['content-length']) > maxBytes) throw tooLarge;
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of response) {
      size += chunk.length;
      if (size > maxBytes) throw tooLarge;
      chunks.push(chunk);
    }
    return { bytes: Buffer.concat(chunks), mediaType: headers['content-type']?.split(';')[0]?.trim() };
  } finally {
    response.destroy();
  }
}
