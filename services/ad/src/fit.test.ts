import fc from 'fast-check';
import { expect, it } from 'vitest';
import { overrun, planFit } from './fit.ts';

const maxTempo = { main: 1.15, legal: 1.5 };

const take = (maxPhrases) =>
  fc
    .array(fc.tuple(fc.integer({ min: 80, max: 3000 }), fc.integer({ min: 200, max: 4000 })), {
      minLength: 1,
      maxLength: maxPhrases,
    })
    .map((steps) => {
      let time = 0;
      const phrases = steps.map(([pause, length]) => {
        const start = time + pause / 1000;
        time = start + length / 1000;
        return { start, end: time };
      });
      return { phrases };
    });

it('keeps every phrase whole and inside the slot, and speeds up only as far as it must', () => {
  const seen = new Set();
  const cases = [
    take(10),
    fc.option(take(3), { nil: undefined }),
    fc.integer({ min: 6, max: 60 }),
    fc.boolean(),
  ];
  const property = fc.property(...cases, (main, legal, seconds, hasMusic) => {
    const plan = planFit({ main, legal }, { seconds, hasMusic, maxTempo });
    const speech = (of) => of?.phrases.reduce((sum, { start, end }) => sum + end - start, 0) ?? 0;
    seen.add(!plan ? 'refused' : plan.main.tempo > 1 ? 'faster' : 'natural');
    if (!plan) return void expect(speech(main) / 1.15 + speech(legal) / 1.5).toBeGreaterThan(seconds - 1.5);

    const placed = [plan.main, plan.legal].filter(Boolean);
    for (const { take: used, pauses, tempo, start, end } of placed) {
      expect((end - start) * tempo).toBeCloseTo(
        speech(used) + pauses.reduce((sum, pause) => sum + pause, 0),
        6,
      );
      expect(Math.min(...pauses)).toBeGreaterThan(0.079);
    }
    expect(plan.main.start).toBeGreaterThanOrEqual(0.1);
    expect(placed.at(-1).end).toBeLessThan(seconds - 0.149);
    if (legal) expect(plan.legal.start).toBeGreaterThan(plan.main.end);
    expect([plan.main.tempo <= 1.15, (plan.legal?.tempo ?? 1) <= 1.5]).toEqual([true, true]);
    if (overrun({ main, legal }, seconds) <= 0)
      expect(placed.map(({ tempo }) => tempo)).toEqual(placed.map(() => 1));
    else expect(placed.at(-1).end).toBeGreaterThan(seconds - 0.2);
  });
  fc.assert(property, { seed: 30, numRuns: 1000 });
  expect(seen.size).toBe(3);
});

it('brings a paced read to its length by its pauses, as far as they can give', () => {
  const main = { phrases: [0, 5.3, 10.6].map((start) => ({ start, end: start + 5 })) };
  const lengthFor = (mainSeconds) => {
    const { start, end } = planFit({ main }, { seconds: 30, hasMusic: true, maxTempo, mainSeconds }).main;
    return Math.round((end - start) * 100) / 100;
  };
  expect([14, 15.5, 16, 20].map(lengthFor)).toEqual([15.4, 15.5, 16, 16.3]);
});

it('leaves the music half its ending after a paced read, even if that takes stretching', () => {
  const main = { phrases: [{ start: 0, end: 29.5 }] };
  const plan = planFit({ main }, { seconds: 30, hasMusic: true, maxTempo, mainSeconds: 31 });
  expect(plan.main.end).toBeCloseTo(30 - 0.15 - 0.7, 1);
});
