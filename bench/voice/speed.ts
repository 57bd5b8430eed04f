import { randomUUID } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { AdReport } from '@backline/ad-agent';
import { DICTIONARY, KOKORO, ModelStore } from '@backline/models';
import { splitSentences } from '@backline/spoken';
import sherpa from 'sherpa-onnx-node';
import { Lexicon } from '../../workers/speech/src/phonemes/lexicon.ts';
import { phonemize } from '../../workers/speech/src/phonemes/phonemize.ts';
import { tokenTable } from '../../workers/speech/src/providers/kokoro-input.ts';
import { BRIEF, inTemporaryFolder, median, printFigure, secondsFor } from '../figures.ts';
import { finish, type Server, serve } from '../launch.ts';
import { watchMemory } from '../memory.ts';
import { LOCAL_VOICE, localConfig } from './settings.ts';

const ROUNDS = 3;
const CROWD = 20;
const MOST_MEGABYTES = 2200;
/** A model's process ends after a minute with no work. */
const IDLE_SECONDS = 65;

/** More words than the slot holds at the tone's own pace. */
const TIGHT_BRIEF = {
  business: 'Harbor Tire',
  copy: 'Winter is coming, and your tires know it. This week at Harbor Tire, buy three all-season tires and get the fourth one free. We mount them, balance them and check your brakes while you enjoy a coffee on us. Most cars are back on the road in under an hour. Oil changes are just $29.99. Call 555-0187 to book your spot. Harbor Tire, on Dock Street, where the road begins.',
  legal: 'Most vehicles. Offer ends Sunday.',
  verbatim: true,
};

export function benchLocalVoice(): Promise<void> {
  return inTemporaryFolder(async (folder) => {
    const speakAlone = await sherpaAlone(folder);
    const server = await serve(folder, LOCAL_VOICE);
    for (const [name, brief] of Object.entries({ "The README's ad": BRIEF, 'A tight ad': TIGHT_BRIEF })) {
      const [ours, alone]: [number[], number[]] = [[], []];
      await finish(server, 'ad', {
        ...brief,
        copy: 'Warming up.',
        duration: 6,
        legal: undefined,
        verbatim: true,
      });
      speakAlone(['Warming up.']);
      for (let round = 0; round < ROUNDS; round++) {
        const id = randomUUID();
        ours.push(await secondsFor(() => finish(server, 'ad', brief, { id })));
        const sentences = await sentencesOf(server, id);
        alone.push(await secondsFor(async () => speakAlone(sentences)));
        // The baseline blocks this thread, which must see that the server has closed its idle connection.
        await setTimeout(100);
      }
      const [task, baseline] = [median(ours), median(alone)];
      console.log(`\n${name}, 30 s in the local voice, on a warm server, median of ${ROUNDS}`);
      printFigure('sherpa-onnx alone, on two threads', baseline, 's');
      printFigure('request to final event, with listening', task, 's');
      printFigure('ratio', task / baseline, '', 1.6);
    }
    await server.stop();
  });
}

export function benchLocalMemory(): Promise<void> {
  return inTemporaryFolder(async (folder) => {
    const server = await serve(folder, LOCAL_VOICE);
    const order = (index: number): Promise<string> =>
      finish(server, 'ad', {
        ...(index === 0 ? TIGHT_BRIEF : BRIEF),
        business: `Shop ${index}`,
        verbatim: true,
      });
    async function peakOf(work: () => Promise<unknown>): Promise<number> {
      const stopWatching = watchMemory(server.process.pid ?? 0);
      await work();
      return stopWatching()?.withChildren ?? Number.NaN;
    }
    console.log('\nPeak memory of a server and its children, with the local voice and listening');
    printFigure('one ad', await peakOf(() => order(0)), 'MB', MOST_MEGABYTES);
    const crowd = (): Promise<unknown> =>
      Promise.all(Array.from({ length: CROWD }, (_, index) => order(index + 1)));
    printFigure(`${CROWD} at once`, await peakOf(crowd), 'MB', MOST_MEGABYTES);
    await setTimeout(IDLE_SECONDS * 1000);
    printFigure(`after ${IDLE_SECONDS} s with no work`, await peakOf(() => setTimeout(1000)), 'MB');
    await server.stop();
  });
}

async function sentencesOf({ url }: Server, id: string): Promise<string[]> {
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tasks/get', params: { id } });
  const reply = await fetch(`${url}/agents/ad`, {
    method: 'POST',
    body,
    headers: { 'content-type': 'application/json' },
  });
  const { result } = (await reply.json()) as {
    result: { artifacts: Array<{ name: string; parts: Array<{ data: AdReport }> }> };
  };
  const report = result.artifacts.find(({ name }) => name === 'report')?.parts[0]?.data;
  if (!report?.heard) throw new Error('Nothing listened to the ad');
  return splitSentences(`${report.script.spoken} ${report.legal?.spoken ?? ''}`);
}

/** The baseline: the loaded model at its normal speed and default settings, with nothing done to what it says. */
async function sherpaAlone(folder: string): Promise<(sentences: string[]) => void> {
  const store = new ModelStore(localConfig.models);
  const options = { signal: new AbortController().signal, onProgress() {} };
  const { network, ...voices } = await store.install(KOKORO, options);
  const lexicon = await Lexicon.load((await store.install(DICTIONARY, options)).words);
  const kokoro = { model: network, voices: join(folder, 'voices.bin'), tokens: join(folder, 'tokens.txt') };
  await writeFile(kokoro.voices, await Promise.all(Object.values(voices).map((path) => readFile(path))));
  await writeFile(kokoro.tokens, tokenTable());
  const model = new sherpa.OfflineTts({ model: { kokoro, numThreads: 2 }, maxNumSentences: 1 });
  return (sentences) => {
    for (const sentence of sentences) {
      const symbols = [...phonemize(sentence, 'american', lexicon).phonemes];
      const phonemeCodepoints = [symbols.map((symbol) => symbol.codePointAt(0) ?? 0)];
      model.generate({
        text: '',
        generationConfig: { sid: 0, speed: 1, silenceScale: 1, phonemeCodepoints },
      });
    }
  };
}
