import { TONES } from '@backline/contracts';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type BedBrief, composeBed } from './compose-bed.ts';
import { INSTRUMENTS } from './instruments.ts';
import type { Bar, Note, Part, Score } from './score.ts';
import { STYLES } from './styles/index.ts';

const PITCH_NAMES = 'C C# D Eb E F F# G Ab A Bb B'.split(' ');
const SEMITONES_IN_MODE: Record<string, number[]> = {
  major: [0, 2, 4, 5, 7, 9, 11],
  mixolydian: [0, 2, 4, 5, 7, 9, 10],
  minor: [0, 2, 3, 5, 7, 8, 10, 11],
};

const briefs = fc.record({
  tone: fc.constantFrom(...TONES),
  seconds: fc.integer({ min: 600, max: 6000 }).map((hundredths) => hundredths / 100),
  seed: fc.integer(),
});

function forEveryBed(check: (score: Score, brief: BedBrief) => void): void {
  const property = fc.property(briefs, (brief) => {
    check(composeBed(brief), brief);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
}

function notesOf(score: Score, ...roles: Part['role'][]): Note[] {
  return score.parts.filter((part) => roles.includes(part.role)).flatMap((part) => part.notes);
}

function barOf(score: Score, note: Note): Bar | undefined {
  return score.bars.findLast((bar) => bar.start <= note.start);
}

function aboveTonic(score: Score, pitch: number): number {
  return (pitch + 12 - PITCH_NAMES.indexOf(score.key.split(' ')[0] ?? '')) % 12;
}

function secondsAt(score: Score, beat: number): number {
  return (beat * 60) / score.bpm;
}

describe('harmony', () => {
  it('keeps every note in the key that the score names', () => {
    forEveryBed((score) => {
      const allowed = SEMITONES_IN_MODE[score.key.split(' ')[1] ?? ''];
      const notes = notesOf(score, 'hook', 'chords', 'bass');
      expect(notes.filter(({ pitch }) => !allowed?.includes(aboveTonic(score, pitch)))).toEqual([]);
    });
  });

  it('plays only chord tones, apart from passing notes in the hook', () => {
    forEveryBed((score) => {
      const hookOnBeats = notesOf(score, 'hook').filter((note) => Number.isInteger(note.start));
      const notes = [...notesOf(score, 'chords', 'bass'), ...hookOnBeats];
      expect(notes.filter((note) => !barOf(score, note)?.chord.tones.includes(note.pitch % 12))).toEqual([]);
    });
  });

  it('puts the root in the bass at every change of chord', () => {
    forEveryBed((score) => {
      const bass = new Map(notesOf(score, 'bass').map((note) => [note.start, note.pitch % 12]));
      expect(score.bars.map((bar) => bass.get(bar.start))).toEqual(score.bars.map((bar) => bar.chord.root));
    });
  });

  it('keeps every instrument in its range', () => {
    forEveryBed((score) => {
      for (const { instrument, notes } of score.parts) {
        const [lowest, highest] = INSTRUMENTS[instrument].range;
        const strays = notes.filter(({ pitch }) => pitch < lowest || pitch > highest);
        expect(strays, instrument).toEqual([]);
      }
    });
  });
});

describe('form', () => {
  it('ends with the whole band on the tonic, 1 to 1.5 s before the slot does', () => {
    forEveryBed((score) => {
      const [dominant, ending] = score.bars.slice(-2);
      const hit = ending?.start ?? Number.NaN;
      expect([5, 7]).toContain(dominant?.chord.degree);
      expect(Math.abs(score.seconds - secondsAt(score, hit) - 1.25)).toBeLessThan(0.255);
      expect(score.parts.filter((part) => !part.notes.some((note) => note.start === hit))).toEqual([]);

      const outerVoices = notesOf(score, 'hook', 'bass').filter((note) => note.start >= hit);
      expect(new Set(outerVoices.map((note) => aboveTonic(score, note.pitch)))).toEqual(new Set([0]));
    });
  });

  it('leaves the middle to the announcer', () => {
    forEveryBed((score) => {
      const times = notesOf(score, 'hook').map((note) => secondsAt(score, note.start));
      expect(times[0]).toBe(0);
      expect(times.filter((time) => time > 2.5 && time < score.seconds - 4)).toEqual([]);
    });
  });

  it.each(TONES)('develops a long %s bed but not a short one', (tone) => {
    const sections = (seconds: number): string =>
      composeBed({ tone, seconds, seed: 1 })
        .bars.map((bar) => (bar.fill ? `${bar.section}!` : bar.section))
        .join('');
    expect(sections(60)).toMatch(/^A[A!]+!B[B!]+!A[A!]+ending$/);
    expect(sections(10)).not.toContain('B');
  });
});

describe('the brief', () => {
  it('gives the same score every time', () => {
    forEveryBed((score, brief) => expect(JSON.stringify(composeBed(brief))).toBe(JSON.stringify(score)));
  });

  it.each(TONES)('varies the key, progression and hook of a %s bed with the seed', (tone) => {
    const scores = Array.from({ length: 12 }, (_, seed) => composeBed({ tone, seconds: 30, seed }));
    const variety = (trait: (score: Score) => unknown): number => new Set(scores.map(trait).map(String)).size;
    expect(variety((score) => score.key)).toBeGreaterThan(4);
    expect(variety((score) => score.bars.slice(0, 4).map((bar) => bar.chord.degree))).toBeGreaterThan(2);
    expect(
      variety((score) => notesOf(score, 'hook').map((note) => aboveTonic(score, note.pitch))),
    ).toBeGreaterThan(6);
  });

  it('keeps to the tempo of its tone', () => {
    forEveryBed(({ bpm }, { tone }) => {
      expect(bpm).toBeGreaterThanOrEqual(STYLES[tone].tempo[0]);
      expect(bpm).toBeLessThanOrEqual(STYLES[tone].tempo[1]);
    });
  });

  it.each([5.9, 60.1, Number.NaN])('is refused for a slot of %d s', (seconds) => {
    expect(() => composeBed({ tone: 'calm', seconds, seed: 1 })).toThrow('A bed lasts 6 to 60 s');
  });
});
