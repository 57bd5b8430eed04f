import { messageOf } from '@backline/contracts';
import { httpFetch } from '@backline/outbound';
import { installedName } from '../model.ts';
import { type Source, STALL_MS, STALLED, type Transfer } from './source.ts';

/** The sites of the files' makers, or the operator's mirror of a models folder. */
export function upstreamSource(mirror: string | undefined, { files, signal, onProgress }: Transfer): Source {
  const total = files.reduce((sum, { bytes }) => sum + bytes, 0);
  let received = 0;
  return {
    name: mirror ? 'BACKLINE_MODELS_MIRROR' : 'upstream',
    async *read(file) {
      const stalled = new AbortController();
      const timer = setTimeout(() => stalled.abort(new Error(STALLED)), STALL_MS);
      const url = mirror ? `${mirror}/${installedName(file)}` : file.upstream;
      try {
        const response = await httpFetch(url, { signal: AbortSignal.any([signal, stalled.signal]) });
        if (!response.ok) throw new Error(`HTTP ${response.status}`);
        for await (const chunk of response.body ?? []) {
          timer.refresh();
          received += chunk.length;
          onProgress(Math.min(1, received / total));
          yield chunk;
        }
      } catch (error) {
        // `fetch` says only that it failed, and keeps the reason in the cause.
        throw new Error(
          `${new URL(url).host}, ${messageOf((error instanceof Error && error.cause) || error)}`,
        );
      } finally {
        clearTimeout(timer);
        stalled.abort();
      }
    },
  };
}
