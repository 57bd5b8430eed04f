import { TransientError } from '@backline/contracts';
import { download, RefusedUrlError } from '@backline/outbound';

const MAX_RESULT_BYTES = 200_000_000;

/**
 * Downloads what a provider has made, without its key. The link is the provider's word and not the
 * operator's, so it may lead to a public address or to the provider's own host, and nowhere else.
 */
export async function fetchResult(
  { name, baseUrl }: { name: string; baseUrl: string },
  url: string,
  signal: AbortSignal,
): Promise<Buffer> {
  const reach = { loopback: false, allowHosts: [new URL(baseUrl).hostname] };
  try {
    return (await download(url, reach, MAX_RESULT_BYTES, signal)).bytes;
  } catch (error) {
    if (!(error instanceof RefusedUrlError)) throw error;
    throw new TransientError(`${name} says that it is done, but its link ${error.reason}.`);
  }
}
