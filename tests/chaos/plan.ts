import { FAULTS } from './faults.ts';
import { orderBook } from './orders.ts';
import { seeded } from './random.ts';

/**
 * All that the seed decides. Faults run in lanes: one after another within a lane, and side by side with the
 * other lanes'. Each brings a wave of orders, and one more, its witness, that it is sure to catch in flight.
 */
export function makePlan({ seed, tasks, rounds, outageMs }) {
  const random = seeded(seed);
  const nextOrder = orderBook(random);
  const lanes = Object.values(FAULTS).map((lane) =>
    Array.from({ length: rounds }, () => random.shuffled(Object.entries(lane)))
      .flat()
      .map(([name, { witness, strike }]) => ({
        name,
        strike,
        witness: nextOrder(witness),
        wave: [],
        afterMs: random.below(outageMs / 5),
        outageMs,
        choice: random.below(6),
      })),
  );
  const faults = random.shuffled(lanes.flat());
  if (tasks < faults.length) throw new Error(`--tasks: ${faults.length} faults need at least as many tasks.`);
  for (let index = 0; index < tasks - faults.length; index++)
    faults[index % faults.length].wave.push(nextOrder());
  return lanes;
}
