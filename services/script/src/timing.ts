import type { SceneSlot, Section, Span, TimedLine } from '@backline/contracts';

export interface Music {
  seconds: number;
  beats: readonly number[];
  sections: readonly Section[];
  lines: readonly TimedLine[];
}

export type TimedScene = SceneSlot & { clipSeconds: number };

const IDEAL_SECONDS = 5;
const SHORTEST_SECONDS = 1.5;
/** A cut this near to a line's or a section's edge is at that edge. */
const NEAR_SECONDS = 0.26;
/** What a cut costs, in the same unit as a scene's straying from the ideal length by a second. */
const COST = { insideLine: 8, skippingSection: 8, wastedSecond: 1.2, tooShort: 50 };

/**
 * Cuts a song into scenes that cover it exactly, each starting on a beat and no longer than a clip. Among all
 * such cuttings it finds the one that best keeps lines whole, changes with the sections, and wastes least clip.
 */
export function cutScenes(music: Music, clipLengths: readonly number[]): TimedScene[] {
  const longest = Math.max(...clipLengths);
  const clipFor = (seconds: number): number =>
    Math.min(...clipLengths.filter((length) => length >= seconds - 1e-6));
  const points = cutPoints(music, Math.min(longest, IDEAL_SECONDS));

  function costOf(start: number, end: number): number {
    const length = end - start;
    const isWithin = (time: number, from: number, to: number): boolean =>
      time > from + NEAR_SECONDS && time < to - NEAR_SECONDS;
    return (
      (length - IDEAL_SECONDS) ** 2 / 2 +
      (length < SHORTEST_SECONDS ? COST.tooShort : 0) +
      (clipFor(length) - length) * COST.wastedSecond +
      (music.lines.some((line) => isWithin(end, line.start, line.end)) ? COST.insideLine : 0) +
      music.sections.filter((section) => isWithin(section.start, start, end)).length * COST.skippingSection
    );
  }

  // For each point, the cheapest way of ending a scene there, and where that scene starts.
  const best = points.map((time, index) => ({
    time,
    cost: index === 0 ? 0 : Number.POSITIVE_INFINITY,
    from: -1,
  }));
  best.forEach((end, index) => {
    for (
      let from = index - 1, start = best[from];
      start && end.time - start.time <= longest + 1e-6;
      start = best[--from]
    ) {
      const cost = start.cost + costOf(start.time, end.time);
      if (cost < end.cost) Object.assign(end, { cost, from });
    }
  });

  const scenes: TimedScene[] = [];
  for (
    let end = best.at(-1), start = best[end?.from ?? -1];
    end && start;
    end = start, start = best[end.from]
  ) {
    scenes.unshift({ ...slotOf(music, start.time, end.time), clipSeconds: clipFor(end.time - start.time) });
  }
  return scenes;
}

/** Names what `cutScenes` cannot use, which is most often times in the wrong unit. */
export function timingWarnings({ seconds, beats, sections, lines }: Music): string[] {
  const isOutside = ({ start, end }: Span): boolean =>
    end < Math.max(0, start) || start > seconds + NEAR_SECONDS;
  return Object.entries({ beats: beats.map((beat) => ({ start: beat, end: beat })), sections, lines })
    .map(([name, spans]) => ({ name, count: spans.filter(isOutside).length }))
    .filter(({ count }) => count > 0)
    .map(
      ({ name, count }) =>
        `Ignored ${count} of the ${name}. Give times in seconds, from 0 to ${seconds}, each start before its end.`,
    );
}

/** The beats, and where they leave too long a gap, as in music with no pulse, whole seconds. */
function cutPoints({ seconds, beats }: Music, longestGap: number): number[] {
  const inside = [...new Set(beats)].filter((beat) => beat > 0 && beat < seconds).sort((a, b) => a - b);
  const points = [0];
  for (const next of [...inside, seconds]) {
    const previous = points.at(-1) ?? 0;
    if (next - previous > longestGap)
      for (let time = Math.floor(previous) + 1; time < next; time++) points.push(time);
    points.push(next);
  }
  return points;
}

function slotOf({ sections, lines }: Music, start: number, end: number): SceneSlot {
  const middle = (start + end) / 2;
  const inOrder = (a: Span, b: Span): number => a.start - b.start;
  const section = sections.toSorted(inOrder).findLast((one) => one.start <= middle)?.name ?? 'Song';
  // A line belongs to each scene that has a good part of it, or that it mostly fills.
  const heard = lines.filter((line) => {
    const shared = Math.min(end, line.end) - Math.max(start, line.start);
    return shared > 0.4 * Math.min(line.end - line.start, end - start);
  });
  return {
    start,
    end,
    section,
    lyrics: heard
      .sort(inOrder)
      .map(({ text }) => text)
      .join('\n'),
  };
}
