// `npm run chaos`: reads the options, and hands them to chaos.test.ts.
import { Command, InvalidArgumentError, Option } from 'commander';
import { startVitest } from 'vitest/node';
import { SAFEGUARDS } from './safeguards.ts';

const FORMS = {
  full: { tasks: 200, rounds: 3, outageMs: 10_000 },
  // Its outages still outlast a step's four attempts.
  short: { tasks: 28, rounds: 1, outageMs: 4500 },
};

function wholeNumber(text) {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

const { short, ...given } = new Command('npm run chaos --')
  .option('--short', 'Fewer tasks, each fault once, and shorter outages')
  .option('--seed <number>', 'Fixes the tasks and the schedule of faults', wholeNumber, 1)
  .option('--tasks <number>', 'How many tasks, at least one for each fault', wholeNumber)
  .option('--logs <folder>', "Keep the processes' logs there")
  .addOption(
    new Option('--without <safeguard>', 'Switch one off, to see the run fail').choices(
      Object.keys(SAFEGUARDS),
    ),
  )
  .parse()
  .opts();

const chaos = { ...FORMS[short ? 'short' : 'full'], ...given };
await startVitest('test', [], {
  run: true,
  project: 'chaos',
  provide: { chaos },
  disableConsoleIntercept: true,
});
