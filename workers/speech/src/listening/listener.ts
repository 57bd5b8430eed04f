import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Config } from '@backline/config';
import type { Span, StepContext } from '@backline/contracts';
import { runResident } from '@backline/media';
import { MOONSHINE, type ModelStore, ModelUnavailableError } from '@backline/models';
import { isEnglish } from '@backline/spoken';
import { LocalModel } from '../local-models.ts';
import type { Script } from './compare.ts';
import type transcribe from './transcribe.program.ts';
import type { TranscribeOrder, Verdict } from './transcribe.program.ts';

/** Why a read was not listened to, as a sentence. It is a warning too, if listening was due and failed. */
export interface Unheard {
  unheard: string;
  isFailure?: boolean;
}

interface Read {
  provider: string;
  language: string;
  phrases: Span[];
  script: Script | undefined;
  /** A mono WAV file, which is made only if it is needed. */
  wav(): Promise<Buffer>;
}

/** Transcribes reads with Moonshine, where that is possible and wanted. */
export class Listener {
  readonly #model: LocalModel<typeof MOONSHINE>;
  readonly #settings: Pick<Config, 'listen' | 'speech'>;

  constructor(settings: Pick<Config, 'listen' | 'speech'>, store: ModelStore) {
    this.#model = new LocalModel(store, MOONSHINE, true);
    this.#settings = settings;
  }

  /** For a step handler. */
  get variant(): string {
    return this.#settings.listen ? MOONSHINE.name : 'off';
  }

  async hear(
    { provider, language, phrases, script, wav }: Read,
    context: StepContext,
  ): Promise<Verdict | Unheard> {
    if (!this.#settings.listen) return { unheard: 'BACKLINE_LISTEN is off.' };
    if (!isEnglish(language)) return { unheard: 'The recogniser knows only English.' };
    if (provider === 'offline') return { unheard: 'The offline voice is too synthetic for the recogniser.' };
    const files = await this.#files(context);
    if ('unheard' in files) {
      context.markMakeshift();
      return files;
    }
    const order = { files, wavFile: 'heard.wav', phrases, script };
    await writeFile(join(context.scratch, order.wavFile), await wav());
    return runResident<typeof transcribe>('transcribe', order, context);
  }

  async #files(context: StepContext): Promise<TranscribeOrder['files'] | Unheard> {
    if (this.#settings.speech[0].name === 'offline' && !(await this.#model.installed()))
      return {
        unheard:
          'BACKLINE_SPEECH=offline downloads nothing. Run `backline models install moonshine cmudict` to listen.',
      };
    return this.#model.files(context).catch((error: unknown) => {
      if (!(error instanceof ModelUnavailableError)) throw error;
      return { unheard: context.redact(error.message), isFailure: true };
    });
  }
}
