const RING_SECONDS = 2.2;
const SHORTEST_RING_SECONDS = 1.2;
/** How far a tempo may bend to fit the length before the genre would feel wrong. */
const LARGEST_NUDGE = 0.06;

export interface Pulse {
  bpm: number;
  beatsPerBar: number;
  /** Whether the user named the tempo, which then stays as it is. */
  isExact: boolean;
}

/** Whole bars before the final hit, at a tempo that leaves the hit just time to ring out. */
export function fitBars(
  seconds: number,
  { bpm, beatsPerBar, isExact }: Pulse,
): { bpm: number; bars: number } {
  const barSeconds = (60 * beatsPerBar) / bpm;
  const bars = Math.round((seconds - RING_SECONDS) / barSeconds);
  const nudged = Math.round((6000 * bars * beatsPerBar) / (seconds - RING_SECONDS)) / 100;
  if (!isExact && Math.abs(nudged / bpm - 1) <= LARGEST_NUDGE) return { bpm: nudged, bars };
  return { bpm, bars: Math.floor((seconds - SHORTEST_RING_SECONDS) / barSeconds) };
}
