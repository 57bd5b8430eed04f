import { type StepContext, TaskError, type Tone } from '@backline/contracts';

export interface Voice {
  id: string;
  name: string;
  description: string;
  gender?: string;
  needsPaidPlan?: boolean;
}

export type Delivery = Tone | 'legal';

export interface Passage {
  text: string;
  voice: string;
  delivery: Delivery;
  manner?: string;
  /** Only for a provider that has `maxWordsPerMinute`. */
  wordsPerMinute?: number;
}

interface Speech {
  /** An audio file, in any format that FFmpeg can recognise. */
  audio: Uint8Array;
  unknownWords?: string[];
}

export type SpeechContext = Pick<StepContext, 'signal' | 'scratch' | 'report' | 'recordCost'>;

export interface SpeechProvider {
  name: string;
  model?: string;
  /** A usual pace, pauses included, for sizing a script before it is read. */
  wordsPerSecond: number;
  /** Only if it speaks at the pace that it is given, and as well by the sentence as by the passage. */
  maxWordsPerMinute?(voice: string): number;
  /** It takes IPA between slashes. The others are given a respelling. */
  readsIpa?: boolean;
  voices(signal: AbortSignal): Promise<Voice[]>;
  /** The id of the wanted voice, or of the default. */
  chooseVoice(wanted: string | undefined, signal: AbortSignal, language?: string): Promise<string>;
  /** Why the text cannot be spoken, with the remedy, if it cannot. */
  objectTo?(text: string, language: string): string | undefined;
  /** Gets what it needs to speak. @throws ModelUnavailableError */
  prepare?(context: SpeechContext): Promise<unknown>;
  speak(passage: Passage, context: SpeechContext): Promise<Speech>;
}

const DIRECTION: Record<Delivery, string> = {
  friendly: 'A warm, friendly radio announcer',
  energetic: 'An upbeat, high-energy radio announcer',
  professional: 'A clear, confident radio announcer',
  calm: 'A calm, soothing radio announcer',
  urgent: 'An urgent, driving radio announcer',
  playful: 'A playful, smiling radio announcer',
  luxurious: 'A smooth, elegant radio announcer',
  dramatic: 'A deep, dramatic trailer voice',
  legal: 'A brisk, even and very clear disclaimer',
};

/** For providers that take direction in words. */
export function directionOf({ delivery, manner }: Pick<Passage, 'delivery' | 'manner'>): string {
  // Where direction leads the text, a colon ends it, and whatever followed one would be spoken.
  return manner ? `${DIRECTION[delivery]} (${manner.replace(/\s*[:：()]+/g, ',')})` : DIRECTION[delivery];
}

export function findVoice(provider: string, voices: readonly Voice[], wanted: string): string {
  const same = (name: string): boolean => name.toLowerCase() === wanted.toLowerCase();
  const voice = voices.find(({ id }) => same(id)) ?? voices.find(({ name }) => same(name));
  if (voice) return voice.id;
  const some = voices.slice(0, 8).map(({ name }) => name);
  throw new TaskError(
    `voice: ${provider} has no voice "${wanted}". Try ${some.join(', ')}; \`backline voices\` lists them all.`,
  );
}
