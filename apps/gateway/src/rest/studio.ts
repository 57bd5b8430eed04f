import { messageOf, RefusedError } from '@backline/contracts';
import { z } from 'zod';
import type { Site } from '../site.ts';
import type { Api } from './api.ts';

const voice = z.object({ id: z.string(), name: z.string(), description: z.string() });

const voiceList = z.object({ provider: z.string(), voices: z.array(voice) });

export function studioRoutes(api: Api, site: Site): void {
  api.get(
    '/health',
    {
      config: { keyless: true },
      schema: {
        tags: ['Studio'],
        summary: 'Whether the server is up',
        response: { 200: z.object({ status: z.string() }) },
      },
    },
    async () => ({ status: 'healthy' }),
  );

  api.get(
    '/voices',
    { schema: { tags: ['Studio'], summary: "The speech provider's voices", response: { 200: voiceList } } },
    () =>
      site.listVoices(site.closing).catch((error: unknown) => {
        throw new RefusedError('unavailable', site.engine.config.redact(messageOf(error)));
      }),
  );
}
