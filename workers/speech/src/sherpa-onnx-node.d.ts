// The package has no types. These cover what Backline uses.
declare module 'sherpa-onnx-node' {
  export interface Runtime {
    numThreads: number;
    provider?: string;
  }

  export interface Waveform {
    samples: Float32Array;
    sampleRate: number;
  }

  export class OfflineTts {
    constructor(config: {
      model: Runtime & { kokoro: Record<'model' | 'voices' | 'tokens', string> };
      maxNumSentences: number;
    });
    generate(request: {
      text: string;
      generationConfig: { sid: number; speed: number; silenceScale: number; phonemeCodepoints: number[][] };
    }): Waveform;
  }

  export interface OfflineStream {
    acceptWaveform(waveform: Waveform): void;
  }

  export class OfflineRecognizer {
    constructor(config: {
      modelConfig: Runtime & { moonshine: Record<'encoder' | 'mergedDecoder', string>; tokens: string };
    });
    createStream(): OfflineStream;
    decode(stream: OfflineStream): void;
    getResult(stream: OfflineStream): { text: string };
  }

  const sherpa: { OfflineTts: typeof OfflineTts; OfflineRecognizer: typeof OfflineRecognizer };
  export default sherpa;
}
