import { catalogueTrials } from '@backline/catalogue-worker';
import type { Config } from '@backline/config';
import { inDollars, messageOf } from '@backline/contracts';
import { musicTrials } from '@backline/music-worker';
import { pictureTrials } from '@backline/picture-worker';
import type { Trial } from '@backline/providers';
import { speechTrials } from '@backline/speech-worker';
import { textTrials } from '@backline/text-worker';

export interface LiveFinding extends Pick<Trial, 'work' | 'provider'> {
  ok: boolean;
  detail: string;
  /** By the price table. */
  dollars: number;
}

export function trialsOf(config: Config): Trial[] {
  return [textTrials, speechTrials, musicTrials, pictureTrials, catalogueTrials].flatMap((trials) =>
    trials(config),
  );
}

export async function runTrial(
  { work, provider, run }: Trial,
  { redact }: Config,
  signal: AbortSignal,
): Promise<LiveFinding> {
  let dollars = 0;
  async function recordCost(cost: { dollars: number }): Promise<() => Promise<void>> {
    dollars += cost.dollars;
    return async () => {
      dollars -= cost.dollars;
    };
  }
  const { ok, detail } = await run({ signal, recordCost }).then(
    (shown) => ({ ok: true, detail: shown }),
    (error: unknown) => ({ ok: false, detail: messageOf(error) }),
  );
  signal.throwIfAborted();
  return { work, provider, ok, detail: redact(detail), dollars };
}

export function describeFinding({ provider, ok, detail, dollars }: LiveFinding): string {
  const cost = dollars > 0 ? `It cost about ${inDollars(dollars)}.` : 'It cost nothing.';
  return ok ? `${provider}: ${detail}. ${cost}` : `${detail} ${cost}`;
}
