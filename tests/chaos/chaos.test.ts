import { expect, inject, it } from 'vitest';
import { INVARIANTS, readTasks, settle } from './invariants.ts';
import { makePlan } from './plan.ts';
import { play } from './play.ts';
import { report, saveLogs } from './report.ts';
import { setStage } from './stage.ts';

const options = inject('chaos');
if (!options) throw new Error('Start this with `npm run chaos`.');

/** For a run that keeps moving and never ends. One that stalls is given up much sooner. */
const timeout = 300_000 + options.tasks * 5000;

it('keeps its promises through every fault', { timeout }, async ({ onTestFinished }) => {
  const startedAt = Date.now();
  const plan = makePlan(options);
  const stage = await setStage(options);
  if (options.logs) onTestFinished(() => saveLogs(stage.fleet, options.logs));
  const findings = { 'every fault struck': await play(stage, plan) };
  await settle(stage);
  stage.watch.stop();

  const tasks = await readTasks(stage);
  for (const [name, check] of Object.entries(INVARIANTS)) {
    findings[name] = await Promise.resolve(check(stage, tasks)).catch((error) => [
      `It could not be checked: ${error.message}`,
    ]);
  }
  console.log(report(options, stage, tasks, findings, (Date.now() - startedAt) / 1000));
  const broken = Object.entries(findings).flatMap(([name, found]) =>
    found.slice(0, 8).map((problem) => `${name}: ${problem}`),
  );
  expect(broken).toEqual([]);
});
