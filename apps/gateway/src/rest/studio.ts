import { costsOfOwner } from '@backline/accounts';
import { InputError, lineField, messageOf, RefusedError } from '@backline/contracts';
import { z } from 'zod';
import type { GatewayContext } from '../context.ts';
import type { Api } from './api.ts';

const voice = z.object({ id: z.string(), name: z.string(), description: z.string() });

const voiceList = z.object({ provider: z.string(), voices: z.array(voice) });

export function studioRoutes(api: Api, { engine, speech, closing }: GatewayContext): void {
  function unavailable(error: unknown): never {
    if (error instanceof RefusedError) throw error;
    throw new RefusedError('unavailable', engine.config.redact(messageOf(error)));
  }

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
    () => speech.listVoices(closing).catch(unavailable),
  );

  // A provider may charge for a sample, so each is made once, and only for the voices that it lists.
  const samples = new Map<string, Promise<Buffer>>();
  api.post(
    '/voices/sample',
    {
      schema: {
        tags: ['Studio'],
        summary: 'A few lines of an ad in one voice, as an MP3',
        body: z.object({
          voice: lineField(120).optional().describe('An id from GET /voices. The default, if left out'),
        }),
      },
    },
    async ({ body, scope }, reply) => {
      const id = body.voice ?? (await speech.chooseVoice(undefined, closing).catch(unavailable));
      if (!samples.has(id) && body.voice) {
        const { voices } = await speech.listVoices(closing).catch(unavailable);
        if (!voices.some((one) => one.id === id))
          throw InputError.of('voice', 'is not the id of a voice. GET /voices lists them.');
      }
      const sample =
        samples.get(id) ??
        speech.sample(id, { signal: closing, recordCost: costsOfOwner(engine, scope.owner) });
      samples.set(id, sample);
      const mp3 = await sample.catch((error: unknown) => {
        samples.delete(id);
        return unavailable(error);
      });
      return reply.type('audio/mpeg').send(mp3);
    },
  );
}
