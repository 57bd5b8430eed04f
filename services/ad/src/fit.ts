import { MARGIN } from '@backline/brief/slot';
import type { Placement, Take } from '@backline/contracts';

export interface Tempo {
  main: number;
  legal: number;
}

export interface Slot {
  seconds: number;
  hasMusic: boolean;
  maxTempo: Tempo;
  minLegalTempo?: number;
  /** Where the read's pace was chosen: how long it should last. Its pauses bring it nearer to that. */
  mainSeconds?: number;
}

export interface Takes {
  main: Take;
  legal: Take | undefined;
}

export interface Plan {
  main: Placement;
  legal: Placement | undefined;
  /** The longest stretch of the slot in which nobody speaks, in seconds. */
  longestGap: number;
}

/** What a short read is given at each margin first. Music needs time to open and to close. */
const ROOM = { withMusic: { lead: 2, join: 0.7, tail: 2 }, dry: { lead: 0.3, join: 0.5, tail: 0.4 } };
/** A phrase includes a margin of 60 ms at each end, so a pause sounds that much longer than these. */
const PAUSE = { tight: 0.1, natural: 0.9, mostAdded: 0.6, brisk: 0.2, mostAddedAtPace: 0.35 };

export const NORMAL: Tempo = { main: 1, legal: 1 };

/** By how many seconds the takes exceed the slot with their pauses trimmed, at the given tempo. */
export function overrun(takes: Takes, seconds: number, tempo: Tempo = NORMAL): number {
  return totalSeconds(takes, PAUSE.tight, tempo) - seconds;
}

/** How long the music should have after the last word. A composed bed ends on a chord 1 to 1.5 s from the end. */
export function endingOf({ seconds, hasMusic }: Slot): number {
  return hasMusic ? Math.min(1.4, seconds * 0.08) : 0;
}

/**
 * Lays the takes out in the slot, changing as little as it can: spare time goes to the music's ending, then
 * to its opening and the pauses; when time is short, pauses shrink, and only then does the tempo rise. Words are never cut.
 * @returns undefined if they cannot fit.
 */
export function planFit(takes: Takes, slot: Slot): Plan | undefined {
  const { seconds, hasMusic, maxTempo, minLegalTempo = 1, mainSeconds } = slot;
  if (overrun(takes, seconds, maxTempo) > 0) return undefined;

  // Both voices go the same share of the way to their limits, so the legal text gives more.
  const tempoAt = (share: number): Tempo => ({
    main: roundUp(1 + share * (maxTempo.main - 1), maxTempo.main),
    legal: roundUp(Math.max(minLegalTempo, 1 + share * (maxTempo.legal - 1)), maxTempo.legal),
  });
  // A paced voice is ours to hurry, so the music keeps half its ending at least.
  const speech = seconds - (mainSeconds ? endingOf(slot) / 2 : 0);
  const tempo = tempoAt(closestThatFits(0, 1, (share) => overrun(takes, speech, tempoAt(share)) <= 0));
  const ending = Math.min(endingOf(slot), seconds - totalSeconds(takes, PAUSE.tight, tempo));
  const longestPause = closestThatFits(
    PAUSE.natural,
    PAUSE.tight,
    (cap) => totalSeconds(takes, cap, tempo) <= seconds - ending,
  );

  const aim = mainSeconds && hasMusic ? mainSeconds * tempo.main : undefined;
  const { pauses, stretches } = pausesFor(takes.main, longestPause, aim);
  const room = { ...(hasMusic ? ROOM.withMusic : ROOM.dry), ...(takes.legal ? {} : { join: 0 }) };
  const wanted = room.lead + room.join + room.tail - ending + sum(stretches);
  const legalPauses = takes.legal ? pausesOf(takes.legal, mainSeconds ? PAUSE.tight : longestPause) : [];
  const spare = Math.max(0, seconds - ending - secondsWith(takes, pauses, legalPauses, tempo));
  const share = Math.min(1, spare / wanted);
  const surplus = Math.max(0, spare - wanted) / (takes.legal ? 3 : 2);

  const stretched = pauses.map((pause, index) => pause + share * (stretches[index] ?? 0));
  const main = place(takes.main, stretched, tempo.main, MARGIN.lead + share * room.lead + surplus);
  const legalStart = main.end + MARGIN.join + share * room.join + surplus;
  const legal = takes.legal && place(takes.legal, legalPauses, tempo.legal, legalStart);
  const gaps = [main.start, legal ? legal.start - main.end : 0, seconds - (legal ?? main).end];
  return { main, legal, longestGap: Math.max(...gaps) };
}

/** The pauses of the main read, and how much each would grow if there were time. `aim` is a length for it all. */
function pausesFor(
  take: Take,
  longest: number,
  aim: number | undefined,
): Record<'pauses' | 'stretches', number[]> {
  const isShortEnough = (cap: number): boolean => !aim || secondsOf(take, pausesOf(take, cap)) <= aim;
  const pauses = pausesOf(take, closestThatFits(longest, Math.min(longest, PAUSE.brisk), isShortEnough));
  // A pause grows with its length, so a comma stays shorter than a full stop.
  const most = pauses.map((pause) => Math.min(aim ? PAUSE.mostAddedAtPace : PAUSE.mostAdded, pause * 1.5));
  const share = aim ? Math.min(1, Math.max(0, aim - secondsOf(take, pauses)) / (sum(most) || 1)) : 1;
  return { pauses, stretches: most.map((seconds) => seconds * share) };
}

/** How long a take runs with its pauses trimmed. */
export function tightSeconds(take: Take): number {
  return secondsOf(take, pausesOf(take, PAUSE.tight));
}

function totalSeconds(takes: Takes, longestPause: number, tempo: Tempo): number {
  const { main, legal } = takes;
  return secondsWith(takes, pausesOf(main, longestPause), legal ? pausesOf(legal, longestPause) : [], tempo);
}

function secondsWith({ main, legal }: Takes, pauses: number[], legalPauses: number[], tempo: Tempo): number {
  const legalPart = legal ? MARGIN.join + secondsOf(legal, legalPauses) / tempo.legal : 0;
  return MARGIN.lead + secondsOf(main, pauses) / tempo.main + legalPart + MARGIN.tail;
}

function pausesOf({ phrases }: Take, longest: number): number[] {
  return phrases
    .slice(1)
    .map(({ start }, index) => Math.min(longest, start - (phrases[index]?.end ?? start)));
}

function secondsOf({ phrases }: Take, pauses: number[]): number {
  return sum(phrases.map(({ start, end }) => end - start)) + sum(pauses);
}

function place(take: Take, pauses: number[], tempo: number, start: number): Placement {
  return { take, pauses, tempo, start, end: start + secondsOf(take, pauses) / tempo };
}

/** By bisection, the value nearest to `ideal` that fits. `safe` is known to fit. */
function closestThatFits(ideal: number, safe: number, fits: (value: number) => boolean): number {
  if (fits(ideal)) return ideal;
  let [failing, fitting] = [ideal, safe];
  for (let step = 0; step < 20; step++) {
    const middle = (failing + fitting) / 2;
    if (fits(middle)) fitting = middle;
    else failing = middle;
  }
  return fitting;
}

function roundUp(tempo: number, limit: number): number {
  return Math.min(limit, Math.ceil(tempo * 1000) / 1000);
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
