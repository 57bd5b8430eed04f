import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf } from './causes.ts';

function tally(names) {
  return [...new Set(names)].sort().map((name) => [name, names.filter((other) => other === name).length]);
}

function endingOf(stage, { state, events, client }) {
  if (state === 'completed') return state;
  return `${state}: ${(client && causeOf(stage, client, events)) ?? 'NO CAUSE'}`;
}

/** A table of what a run did, and of what it found. */
export function report({ seed, without }, stage, tasks, findings, seconds) {
  const { clients, struck, providers, receiver } = stage;
  const total = (count) => clients.reduce((sum, client) => sum + count(client), 0);
  const inFlight = (fault) => struck.flatMap(({ name, inFlight }) => (name === fault ? inFlight : []));
  const sections = {
    Faults: tally(struck.map(({ name }) => name)).map(([name, times]) => [
      name,
      `${times}, with ${inFlight(name).join(', ')} tasks in flight`,
    ]),
    Tasks: [
      [
        'agents',
        tally(clients.map(({ agent }) => agent))
          .map(([agent, count]) => `${count} ${agent}`)
          .join(', '),
      ],
      ...tally(tasks.map((task) => endingOf(stage, task))),
    ],
    Traffic: [
      ['paid jobs', providers.bills.length],
      ['messages sent again', total(({ resent }) => resent)],
      [
        'events streamed, streams resumed',
        `${total(({ seen }) => seen.length)}, ${total(({ resumed }) => resumed)}`,
      ],
      ['webhooks taken, refused', `${receiver.taken.length}, ${receiver.refused}`],
    ],
    Checks: Object.entries(findings).map(([name, found]) => [
      name,
      found.length > 0 ? `BROKEN ${found.length} times` : 'holds',
    ]),
  };
  return [
    `Seed ${seed}${without ? `, without the ${without}` : ''}: ${tasks.length} tasks in ${seconds.toFixed(0)} s`,
    ...Object.entries(sections).flatMap(([title, rows]) => [
      title,
      ...rows.map(([name, value]) => `  ${name.padEnd(42)}${value}`),
    ]),
  ].join('\n');
}

export function saveLogs({ runs }, folder) {
  mkdirSync(folder, { recursive: true });
  for (const { name, child, stdout, stderr } of runs)
    writeFileSync(join(folder, `${name}-${child.pid}.log`), stdout + stderr);
}
