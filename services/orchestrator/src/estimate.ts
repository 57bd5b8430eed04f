import type { Config } from '@backline/config';
import { RejectedError, type ShootingScript } from '@backline/contracts';
import type { VideoInput, VideoTask } from './input.ts';

export type Pricing = Pick<Config, 'prices' | 'text' | 'music' | 'picture' | 'remoteAgents'>;

export interface Item {
  what: string;
  calls: number;
  dollars: number;
}

const SCRIPT_CALLS = 5;

/** What the song and the script can cost. Work that is offline, or another server's, is not counted. */
export function writingCosts(
  { prices, text: [writer], music: [musician], remoteAgents: { urls } }: Pricing,
  songSeconds: number | undefined,
): Item[] {
  const makesSong = songSeconds !== undefined && !urls.song;
  const textCalls = writer.name === 'offline' ? 0 : (makesSong ? 1 : 0) + (urls.script ? 0 : SCRIPT_CALLS);
  const songDollars =
    musician.name === 'suno'
      ? prices['suno.song']
      : (prices['elevenlabs.songMinute'] * (songSeconds ?? 0)) / 60;
  return [
    { what: 'text', calls: textCalls, dollars: textCalls * prices['openai.text'] },
    { what: 'song', calls: makesSong && musician.name !== 'offline' ? 1 : 0, dollars: songDollars },
  ].filter(({ calls }) => calls > 0);
}

export function filmingCosts(
  { prices, picture: [painter], remoteAgents }: Pricing,
  { characters, settings, scenes }: ShootingScript,
): Item[] {
  if (painter.name === 'offline' || remoteAgents.urls.visual) return [];
  const images = characters.length + settings.length + scenes.length;
  const clipSeconds = scenes.reduce((sum, scene) => sum + scene.clipSeconds, 0);
  return [
    { what: 'image', calls: images, dollars: images * prices[`${painter.name}.image`] },
    ...(painter.name === 'fal'
      ? [{ what: 'clip', calls: scenes.length, dollars: clipSeconds * prices['fal.clipSecond'] }]
      : []),
  ];
}

export function totalOf(items: readonly Item[]): { calls: number; dollars: number } {
  const sum = (figure: 'calls' | 'dollars'): number => items.reduce((total, item) => total + item[figure], 0);
  return { calls: sum('calls'), dollars: Math.round(sum('dollars') * 100) / 100 };
}

export function describe(items: readonly Item[]): string {
  const { calls, dollars } = totalOf(items);
  if (calls === 0) return '0 provider calls, $0.00';
  const kinds = items.map(({ what, calls: count }) => `${count} ${what}`).join(', ');
  return `up to ${calls} provider call${calls === 1 ? '' : 's'} (${kinds}), about $${dollars.toFixed(2)}`;
}

export function isOver(items: readonly Item[], { maxCost }: VideoInput): boolean {
  return maxCost !== undefined && totalOf(items).dollars > maxCost;
}

/** Returns only once the client has said yes. */
export async function getApproval(
  task: VideoTask,
  input: VideoInput,
  field: 'approved' | 'approvedSong',
  question: string,
): Promise<void> {
  const answer = input[field] ?? (await task.ask(field, `${question} Go ahead? Answer yes or no.`));
  if (!answer)
    throw new RejectedError('It was not approved. Revise this task to go on from what is already made.');
}
