import { expect, it } from 'vitest';
import WEIGHTS from '../src/understand/weights.json' with { type: 'json' };
import { briefsByWriter, train } from './examples.ts';

it('has the weights that its examples give. If not, run `npm run train`', () => {
  const learnt = train(briefsByWriter().flat());
  for (const kind of ['clauses', 'names']) {
    const names = Object.keys({ ...learnt[kind], ...WEIGHTS[kind] });
    // Rounding may differ between machines, and moves a weight by a hundredth or drops one of the smallest.
    expect(
      names.filter((name) => Math.abs((learnt[kind][name] ?? 0) - (WEIGHTS[kind][name] ?? 0)) > 0.11),
    ).toEqual([]);
  }
});
