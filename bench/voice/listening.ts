import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type AdReport, createAdAgent } from '@backline/ad-agent';
import { parseConfig } from '@backline/config';
import {
  type AgentResult,
  checkRead,
  type Fields,
  type Line,
  messageOf,
  retakeRead,
  speak,
} from '@backline/contracts';
import { decodeOwnWav, encodeWav, Ffmpeg } from '@backline/media';
import { joinSpoken } from '@backline/spoken';
import { type RunStep, runDirectly, stepsIn } from '../direct-steps.ts';
import { inTemporaryFolder, median, percentile, printFigure } from '../figures.ts';
import { withSlowProvider } from '../slow-providers.ts';
import { DAMAGES, RATE } from './damage.ts';
import { briefsIn } from './scripts.ts';
import { localConfig, MODEL_VARIABLES } from './settings.ts';

const OF_EACH_DAMAGE = 10;

export function benchListening(): Promise<void> {
  return inTemporaryFolder(async (folder) => {
    const run = stepsIn(folder, new Ffmpeg(undefined), localConfig);
    const reads = await hearGoodAds(briefsIn(new URL('scripts.tsv', import.meta.url)), run);
    await hearDamagedReads(reads, folder, run);
  });
}

function reportIn(result: AgentResult): AdReport {
  const artifacts = 'summary' in result ? result.artifacts : [];
  const part = artifacts?.find(({ name }) => name === 'report')?.parts[0];
  if (part?.type !== 'data') throw new Error('The ad has no report');
  return part.data as AdReport;
}

/** Makes each ad whole, since a doubt may come from its read or from its mix. @returns the lines of every read. */
async function hearGoodAds(briefs: Fields[], run: RunStep): Promise<Line[][]> {
  console.log(`\n${briefs.length} good scripts, as whole ads in the local voices`);
  const reads: Line[][] = [];
  const reports: AdReport[] = [];
  let [refused, retakes] = [0, 0];
  const watched: RunStep = (step, input) => {
    if (step.name === checkRead.name) reads.push(checkRead.input.parse(input).lines);
    if (step.name === retakeRead.name) retakes++;
    return run(step, input);
  };
  const doubtsOf = ({ warnings }: AdReport): string[] =>
    warnings.filter((text) => text.includes('Listen to'));
  for (const brief of briefs) {
    try {
      const report = reportIn(await runDirectly(createAdAgent(localConfig), brief, watched));
      if (!report.heard) throw new Error(report.unheard ?? '');
      reports.push(report);
      for (const doubt of doubtsOf(report)) console.log(`    doubted, ${brief.business}: ${doubt}`);
    } catch (error) {
      refused++;
      console.log(`    refused, ${brief.business}: ${messageOf(error)}`);
    }
  }
  const rates = reports.map(({ heard }) => 100 * (heard?.wordErrorRate ?? 0));
  const paces = reports.map(({ wordsPerMinute }) => wordsPerMinute.main ?? 0);
  const isSlower = ({ wordsPerMinute: { main, legal } }: AdReport): boolean =>
    (legal ?? Infinity) < (main ?? 0);
  const doubted = reports.filter((report) => doubtsOf(report).length > 0).length;
  printFigure('refused', refused, '', 0);
  printFigure('delivered with a doubt', (100 * doubted) / briefs.length, '%', 3);
  printFigure(`reads that were asked for again, of ${reads.length}`, retakes, '');
  printFigure(
    'word error rate of the mix, mean',
    rates.reduce((sum, rate) => sum + rate, 0) / rates.length,
    '%',
  );
  printFigure('words a minute, 10th percentile', percentile(paces, 0.1), '');
  printFigure('words a minute, median', median(paces), '');
  printFigure('words a minute, 90th percentile', percentile(paces, 0.9), '');
  printFigure('legal texts with fewer words a minute', reports.filter(isSlower).length, '');
  return reads;
}

/** Each comes from a speech server in one piece, as a paid voice's would. No read is used twice. */
async function hearDamagedReads(good: Line[][], folder: string, run: RunStep): Promise<void> {
  async function soundOf({ take }: Line['read']): Promise<Float32Array> {
    return decodeOwnWav(await readFile(join(folder, take.file.key))).channels[0] ?? new Float32Array();
  }
  const say = async ({ request }: Line, text: string): Promise<Float32Array> =>
    soundOf(await run(speak, { ...request, text }));
  let reply: Uint8Array = Buffer.alloc(0);

  await withSlowProvider(
    0,
    () => reply,
    async (url) => {
      const config = parseConfig({ ...MODEL_VARIABLES, OPENAI_SPEECH_BASE_URL: url });
      const remote = stepsIn(folder, new Ffmpeg(undefined), config);
      async function isCaught(
        lines: Line[],
        { request: first }: Line,
        samples: Float32Array,
      ): Promise<boolean> {
        reply = encodeWav({ channels: [samples], sampleRate: RATE });
        const { text, figures } = joinSpoken(lines.map(({ request, figures }) => ({ ...request, figures })));
        const request = { ...first, text, casting: { provider: 'openai', voice: 'alloy' } };
        const read = await remote(speak, request).catch((error: unknown) => {
          if (!messageOf(error).includes('not with usable audio')) throw error;
        });
        return !read || (await remote(checkRead, { lines: [{ request, figures, read }] })).faults.length > 0;
      }

      console.log(`\nDamaged reads that are caught, of ${OF_EACH_DAMAGE} of each kind`);
      const unused = new Set(good);
      let [tried, caught] = [0, 0];
      for (const { name, of, apply } of DAMAGES) {
        const verdicts: boolean[] = [];
        for (const lines of unused) {
          const [first] = lines;
          if (verdicts.length === OF_EACH_DAMAGE) break;
          if (!first || (first.request.delivery === 'legal') !== (of === 'legal')) continue;
          const sentences = await Promise.all(lines.map(({ read }) => soundOf(read)));
          const damaged = await apply({ lines, sentences, say });
          if (!damaged) continue;
          unused.delete(lines);
          verdicts.push(await isCaught(lines, first, damaged));
          if (!verdicts.at(-1))
            console.log(`    missed: ${lines.map(({ request }) => request.text).join(' ')}`);
        }
        printFigure(name, verdicts.filter(Boolean).length, '');
        tried += verdicts.length;
        caught += verdicts.filter(Boolean).length;
      }
      printFigure(`caught in all, of ${tried}`, caught, '', { least: 0.95 * tried });
    },
  );
}
