import { messageOf } from '@backline/contracts';
import { gaveUp, offload } from '@backline/media';
import {
  DICTIONARY,
  describeProgress,
  type Model,
  type ModelPaths,
  type ModelStore,
  ModelUnavailableError,
} from '@backline/models';
import type { SpeechContext } from './providers/speech-provider.ts';
import type loadSherpa from './sherpa.program.ts';

export type WithDictionary<Of extends Model> = ModelPaths<Of> & ModelPaths<typeof DICTIONARY>;

/** Where work goes on without a model, each task should not wait for the same download to fail again. */
const REST_MS = 600_000;
const PROGRESS_STEPS = 10;

let sherpaRuns = false;

/** A model that runs on sherpa-onnx, with the dictionary. Its files are fetched when a step first needs them. */
export class LocalModel<Of extends Model> {
  #failure: { error: ModelUnavailableError; at: number } | undefined;

  constructor(
    readonly store: ModelStore,
    readonly model: Of,
    readonly isOptional: boolean,
  ) {}

  /** Downloads nothing. */
  async installed(): Promise<WithDictionary<Of> | undefined> {
    const [files, words] = await Promise.all([this.store.find(this.model), this.store.find(DICTIONARY)]);
    return files && words && { ...files, ...words };
  }

  /** @throws ModelUnavailableError */
  async files(context: SpeechContext): Promise<WithDictionary<Of>> {
    await checkSherpa(context);
    const installed = await this.installed();
    if (installed) return installed;
    if (this.#failure && Date.now() - this.#failure.at < REST_MS) throw this.#failure.error;
    try {
      return { ...(await this.#install(DICTIONARY, context)), ...(await this.#install(this.model, context)) };
    } catch (error) {
      if (this.isOptional && error instanceof ModelUnavailableError)
        this.#failure = { error, at: Date.now() };
      throw error;
    }
  }

  async #install<One extends Model>(model: One, { signal, report }: SpeechContext): Promise<ModelPaths<One>> {
    let shown: number | undefined;
    let reported = Promise.resolve();
    function onProgress(share: number): void {
      const step = Math.floor(share * PROGRESS_STEPS) / PROGRESS_STEPS;
      if (step === shown) return;
      shown = step;
      reported = reported.then(() => report(`downloading ${describeProgress(model, step)}`)).catch(() => {});
    }
    return this.store.install(model, { signal, onProgress }).finally(() => reported);
  }
}

/** In a child, since a binary for another system can take its process down. */
async function checkSherpa(context: SpeechContext): Promise<void> {
  if (sherpaRuns) return;
  await offload<typeof loadSherpa>('sherpa', null, context).catch((error: unknown) => {
    if (!gaveUp(error)) throw error;
    throw new ModelUnavailableError(
      `sherpa-onnx, which runs the local models, does not load on ${process.platform}-${process.arch} (${messageOf(error).split('\n')[0]}). Install Backline with npm's optional dependencies, on glibc Linux, macOS or Windows.`,
    );
  });
  sherpaRuns = true;
}
