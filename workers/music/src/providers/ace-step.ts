import type { PaidProvider } from '@backline/config';
import { TaskError, TransientError } from '@backline/contracts';
import {
  bearer,
  callProvider,
  JobFailedError,
  openAiFault,
  providerError,
  quotable,
  readJson,
  runJob,
} from '@backline/providers';
import { z } from 'zod';
import { isInstrumental, type MusicProvider } from './music-provider.ts';

type Settings = PaidProvider<'ace-step'>;

const SECONDS = { least: 10, most: 600 };
const MOST_LYRICS = 4096;
const NOT_THE_API = 'this is not its API server. ACE_STEP_BASE_URL must name that, with no path';
const STATUS = { running: 0, done: 1 };

const accepted = z.object({ task_id: z.string().min(1) });
/** `result` is JSON within JSON. */
const jobs = z.array(
  z.object({ status: z.number(), result: z.string(), progress_text: z.string().nullish() }),
);
const takes = z.array(z.object({ file: z.string().nullish(), error: z.string().nullish() }));

async function call<Data>(
  settings: Settings,
  path: string,
  body: object,
  data: z.ZodType<Data>,
  signal: AbortSignal,
): Promise<Data> {
  const reply = await callProvider(
    settings,
    { path, headers: bearer(settings.apiKey), body },
    (reply) => (reply.status === 404 ? { kind: 'refused', detail: NOT_THE_API } : openAiFault(reply)),
    signal,
  );
  const read = readJson(reply, z.object({ data }));
  if (read) return read.data;
  const detail = openAiFault({ status: 200, body: reply }).detail || NOT_THE_API;
  throw providerError(settings, { kind: 'uncertain', detail });
}

export async function checkAceStep(settings: Settings, signal: AbortSignal): Promise<string> {
  await call(settings, '/query_result', { task_id_list: [] }, jobs, signal);
  if (!settings.model) return 'the server answers';
  // It takes an order for a model that it lacks, and uses its own. The list's shape differs between its versions.
  const request = { path: '/v1/models', headers: bearer(settings.apiKey) };
  if (String(await callProvider(settings, request, openAiFault, signal)).includes(`${settings.model}"`))
    return `the server has ${settings.model}`;
  throw new TaskError(`ace-step lists no model ${settings.model}. Correct ACE_STEP_MODEL, or unset it.`);
}

/** ACE-Step 1.5's own API server, on the operator's hardware. */
export function aceStep(settings: Settings): MusicProvider {
  return (order, context, collect) => {
    const { length } = [...order.lyrics];
    if (length > MOST_LYRICS)
      throw new TaskError(
        `lyrics: ace-step takes at most ${MOST_LYRICS} characters, not ${length}. Shorten the lyrics.`,
      );
    const body = {
      prompt: order.tags.join(', ') || 'pop',
      lyrics: isInstrumental(order) ? '[Instrumental]' : order.lyrics,
      audio_duration: Math.min(SECONDS.most, Math.max(SECONDS.least, order.seconds)),
      audio_format: 'mp3',
      batch_size: 1,
      model: settings.model || undefined,
    };

    async function poll(id: string): Promise<string[] | undefined> {
      const [job] = await call(settings, '/query_result', { task_id_list: [id] }, jobs, context.signal);
      if (!job) throw new TransientError('ace-step gave no status for the job.');
      const made = readJson(job.result, takes) ?? [];
      // A job that is queued has an entry without a file. With none, the server has been restarted since.
      if (job.status === STATUS.running && made.length > 0) return undefined;
      const files = made.flatMap(({ file }) => file || []);
      if (job.status === STATUS.done && files.length > 0) return files;
      // Its error is a Python traceback, which ends with the cause.
      const error = (made[0]?.error ?? job.progress_text)
        ?.trim()
        .split(/\n(?=\S)/)
        .at(-1);
      const cause = job.status === STATUS.running ? 'it no longer knows the job' : error;
      throw new JobFailedError(
        `ace-step could not make the music: ${quotable(cause || 'it gave no reason')}. Retry the task.`,
      );
    }

    function download(file: string): Promise<Buffer> {
      // Whatever host a link names, the file is on this server, and only this server is given the key.
      const link = URL.parse(file, settings.baseUrl);
      const path = `/v1/audio?${new URLSearchParams({ path: link?.searchParams.get('path') ?? file })}`;
      return callProvider(settings, { path, headers: bearer(settings.apiKey) }, openAiFault, context.signal);
    }

    return runJob(settings, context, {
      price: { item: 'music', dollars: settings.price },
      ticket: z.string(),
      submit: async () =>
        (await call(settings, '/release_task', body, accepted, new AbortController().signal)).task_id,
      poll,
      collect: (files) =>
        collect(files.map((file) => ({ download: () => download(file), timing: async () => ({}) }))),
    });
  };
}
