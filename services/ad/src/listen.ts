import {
  listenToAd,
  type Placement,
  type Span,
  type StepInput,
  type StepOutput,
  type StoredFile,
} from '@backline/contracts';
import type { AdTask, Brief } from './brief.ts';
import type { Layout } from './lay-out.ts';
import type { Read } from './read.ts';

export type Listening = StepOutput<typeof listenToAd>;

export function listen(
  task: AdTask,
  file: StoredFile,
  { main, legal, plan }: Layout,
  brief: Brief,
): Promise<Listening> {
  const describe = (
    { provider, spoken }: Read,
    placement: Placement,
    isLegal: boolean,
  ): StepInput<typeof listenToAd>['reads'][number] => ({
    provider,
    language: isLegal ? brief.legalLanguage : brief.language,
    isLegal,
    phrases: phrasesInSlot(placement),
    script: spoken,
  });
  const reads = [
    describe(main, plan.main, false),
    ...(legal && plan.legal ? [describe(legal, plan.legal, true)] : []),
  ];
  return task.step(listenToAd, { file, reads });
}

function phrasesInSlot({ take, pauses, tempo, start: first }: Placement): Span[] {
  let start = first;
  return take.phrases.map((phrase, index) => {
    const placed = { start, end: start + (phrase.end - phrase.start) / tempo };
    start = placed.end + (pauses[index] ?? 0) / tempo;
    return placed;
  });
}
