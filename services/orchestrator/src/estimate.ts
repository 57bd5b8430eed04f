import type { Config } from '@backline/config';
import { earlierRuns, makeClip, RejectedError, SCRIPT_CALLS, type ShootingScript } from '@backline/contracts';
import type { VideoInput, VideoTask } from './input.ts';
import { DEFAULT_SECONDS } from './soundtrack.ts';

export type Pricing = Pick<Config, 'prices' | 'text' | 'music' | 'picture' | 'clip' | 'remoteAgents'>;

export interface Item {
  what: string;
  calls: number;
  dollars: number;
}

/** What a storyboard is taken to be before there is one. */
const USUAL = { sceneSeconds: 5, references: 6 };

/** What the song and the script can cost. Work that is offline, or another server's, is not counted. */
export function writingCosts(
  { prices, text: [writer], music: [musician], remoteAgents: { urls } }: Pricing,
  songSeconds: number | undefined,
): Item[] {
  const makesSong = songSeconds !== undefined && !urls.song;
  const textCalls = writer.name === 'offline' ? 0 : (makesSong ? 1 : 0) + (urls.script ? 0 : SCRIPT_CALLS);
  return [
    { what: 'text', calls: textCalls, dollars: textCalls * prices.text },
    {
      what: 'song',
      calls: makesSong && musician.name !== 'offline' ? 1 : 0,
      dollars: prices.music(songSeconds ?? 0),
    },
  ].filter(({ calls }) => calls > 0);
}

export function filmingCosts(pricing: Pricing, { characters, settings, scenes }: ShootingScript): Item[] {
  const clips = scenes.map(({ clipSeconds }) => clipSeconds);
  return pictureCosts(pricing, characters.length + settings.length, clips);
}

/** What filming will still cost, given the clips that this task and those that it revises have already ordered. */
export function dollarsToFilm(
  pricing: Pricing,
  script: ShootingScript,
  { aspect }: VideoInput,
  task: VideoTask,
): number {
  const ordered = earlierRuns(task, makeClip).map(({ input }) => input);
  const scenes = script.scenes.filter(
    ({ number, prompt }) =>
      !ordered.some((clip) => clip.seed === number && clip.prompt === prompt && clip.aspect === aspect),
  );
  const references = scenes.length === script.scenes.length ? script : { characters: [], settings: [] };
  return totalOf(filmingCosts(pricing, { ...script, ...references, scenes })).dollars;
}

function pictureCosts(
  { prices, picture: [painter], clip: [animator], remoteAgents }: Pricing,
  references: number,
  clips: number[],
): Item[] {
  if (remoteAgents.urls.visual) return [];
  const images = references + clips.length;
  const clipDollars = clips.reduce((sum, seconds) => sum + prices.clip(seconds), 0);
  return [
    ...(painter.name === 'offline' ? [] : [{ what: 'image', calls: images, dollars: images * prices.image }]),
    ...(animator.name === 'offline' ? [] : [{ what: 'clip', calls: clips.length, dollars: clipDollars }]),
  ];
}

/** In dollars, from the order alone. The length of the user's own song is not known until it is measured. */
export function estimateVideo(pricing: Pricing, { duration }: VideoInput, hasOwnSong: boolean): number {
  const seconds = duration ?? (hasOwnSong ? 0 : DEFAULT_SECONDS);
  const clips = Array.from({ length: Math.ceil(seconds / USUAL.sceneSeconds) }, () => USUAL.sceneSeconds);
  const writing = writingCosts(pricing, hasOwnSong ? undefined : seconds);
  return totalOf([...writing, ...pictureCosts(pricing, USUAL.references, clips)]).dollars;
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
