import { musicPrice, type PaidProvider } from '@backline/config';
import { storedFile, TaskError, TransientError } from '@backline/contracts';
import {
  callProvider,
  elevenLabsFault,
  type Fault,
  forgetPayment,
  payOnce,
  probeProvider,
  type Reply,
  readJson,
} from '@backline/providers';
import { z } from 'zod';
import type { Mark } from '../sections.ts';
import { type Chunk, planChunks } from './composition-plan.ts';
import { isInstrumental, type MusicProvider } from './music-provider.ts';

const SHORTEST_MS = 3000;
const LONGEST_MS = 600_000;
const MOST_STYLES = 50;
/** The best format that every paid plan may use. */
const PATH = '/v1/music?output_format=mp3_44100_128';

const suggestion = z.object({ prompt_suggestion: z.string() });
const objection = z.object({
  detail: z.union([suggestion, z.object({ data: suggestion }).transform(({ data }) => data)]),
});

export async function checkElevenLabsMusic(
  settings: PaidProvider<'elevenlabs'>,
  signal: AbortSignal,
): Promise<string> {
  const request = { path: '/v1/user/subscription', headers: { 'xi-api-key': settings.apiKey ?? '' } };
  // A key may make music without being allowed to read the account.
  const isExpected = ({ body }: Reply): boolean => body.includes('missing_permissions');
  const body = await probeProvider(settings, request, { isExpected, readFault: elevenLabsFault }, signal);
  const tier = readJson(body ?? '', z.object({ tier: z.string() }))?.tier;
  if (tier === 'free')
    throw new TaskError(
      'ElevenLabs makes no music on its free plan. Take a paid one, or change BACKLINE_MUSIC.',
    );
  return tier
    ? `the key works, on the ${tier} plan`
    : 'the key works, but may not read the plan, which must be a paid one';
}

export function elevenLabsMusic(settings: PaidProvider<'elevenlabs'>): MusicProvider {
  const headers = { 'xi-api-key': settings.apiKey ?? '' };

  return async (order, context, collect) => {
    const milliseconds = Math.min(LONGEST_MS, Math.max(SHORTEST_MS, Math.round(order.seconds * 1000)));
    const chunks = isInstrumental(order) ? undefined : planChunks(order.lyrics, milliseconds);
    const music = chunks
      ? { composition_plan: compositionPlan(settings.model, chunks, order.tags.slice(0, MOST_STYLES)) }
      : {
          prompt: [`An instrumental called "${order.title}"`, ...order.tags].join(', '),
          music_length_ms: milliseconds,
          force_instrumental: true,
        };
    const request = { path: PATH, headers, body: { model_id: settings.model, ...music } };

    const price = { item: 'music', dollars: musicPrice(settings, milliseconds / 1000) };
    const { receipt } = await payOnce(settings, context, price, storedFile, async () => {
      const bytes = await callProvider(settings, request, musicFault, context.signal);
      return context.storeFile('elevenlabs.mp3', 'audio/mpeg', bytes);
    });
    const warnings =
      chunks && order.tags.length > MOST_STYLES
        ? [`elevenlabs took only the first ${MOST_STYLES} tags.`]
        : [];
    const timing = { marks: chunks && marksOf(chunks), warnings };
    return collect([{ download: () => context.readFile(receipt), timing: async () => timing }]).catch(
      async (error: unknown) => {
        if (error instanceof TaskError && !(error instanceof TransientError))
          await forgetPayment(settings, context);
        throw error;
      },
    );
  };
}

/** Each generation of model refuses the other's kind of plan. */
function compositionPlan(model: string, chunks: readonly Chunk[], styles: string[]): object {
  if (model !== 'music_v1') {
    return {
      chunks: chunks.map(({ name, lines, milliseconds }) => ({
        text: [`[${name}]`, ...lines].join('\n'),
        duration_ms: milliseconds,
        positive_styles: styles,
      })),
    };
  }
  return {
    positive_global_styles: styles,
    negative_global_styles: [],
    sections: chunks.map(({ name, lines, milliseconds }) => ({
      section_name: name,
      positive_local_styles: [],
      negative_local_styles: [],
      duration_ms: milliseconds,
      lines,
    })),
  };
}

function marksOf(chunks: readonly Chunk[]): Mark[] {
  return chunks.map(({ name }, index) => ({
    name,
    start: chunks.slice(0, index).reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000,
  }));
}

function musicFault(reply: Reply): Fault {
  const fault = elevenLabsFault(reply);
  const wording = readJson(reply.body, objection)?.detail.prompt_suggestion;
  if (!wording) return fault;
  return { kind: 'refused', detail: `${fault.detail.replace(/\.$/, '')}. It suggests "${wording}"` };
}
