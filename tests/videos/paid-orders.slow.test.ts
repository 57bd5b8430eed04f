import { expect, it } from 'vitest';
import { reportOf } from '../support/a2a.ts';
import { serve } from '../support/backline.ts';
import { startFal } from '../support/doubles/fal.ts';
import { freshEnvironment } from '../support/environment.ts';

it.each(['fal', 'fal,offline'])(
  'with %s, burning captions in buys no picture or clip again',
  async (BACKLINE_PICTURE) => {
    const fal = await startFal();
    const { orchestrator } = await serve(await freshEnvironment({ ...fal.env, BACKLINE_PICTURE }));
    const first = await orchestrator.send({
      idea: 'night trains',
      lyrics: 'one\ntwo',
      duration: 10,
      aspect: '1:1',
    });
    const bought = fal.submits.length;
    const revised = reportOf(await orchestrator.send({ revise: first.id, burnCaptions: true }));
    expect([bought > 0, revised.passed, fal.submits.length]).toEqual([true, true, bought]);
  },
);
