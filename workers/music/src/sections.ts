import type { Section } from '@backline/contracts';

/** Where a section starts. */
export type Mark = Omit<Section, 'end'>;

const SHORTEST_SECONDS = 1;

/** Sections that cover a recording with no gap or overlap, wherever the ascending marks fall. */
export function sectionsFrom(marks: readonly Mark[], seconds: number): Section[] {
  const kept = marks.filter(
    ({ start }, index) => Math.min(marks[index + 1]?.start ?? seconds, seconds) - start >= SHORTEST_SECONDS,
  );
  if (kept.length === 0) return [{ name: 'Part 1', start: 0, end: seconds }];
  return kept.map(({ name, start }, index) => ({
    name,
    start: index === 0 ? 0 : start,
    end: kept[index + 1]?.start ?? seconds,
  }));
}
