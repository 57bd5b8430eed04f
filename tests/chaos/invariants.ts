// What must hold after a run. Each check gives a list of what breaks it.
import { isDeepStrictEqual as isSame } from 'node:util';
import { agentAt } from '../support/a2a.ts';
import { causeOf } from './causes.ts';
import { FINAL } from './dialects.ts';
import { ledgerAddsUp, matchesBills } from './ledger.ts';
import { leftovers } from './leftovers.ts';

/** Every task in the database, with its log and the client that it belongs to. */
export async function readTasks({ stores, clients }) {
  const tasks = await stores.rows(`
    SELECT key, tasks.id, owner, state, json_agg(change ORDER BY events.id) AS events, array_agg(events.id ORDER BY events.id) AS ids
    FROM backline.tasks JOIN backline.events ON task_key = key GROUP BY key`);
  return tasks.map((task) => ({ ...task, client: clients.find(({ taskId }) => taskId === task.id) }));
}

/** A check of each task that has a client. It gives what is wrong, or nothing. */
function ofEach(check) {
  return async (stage, tasks) => {
    const found = [];
    for (const task of tasks.filter(({ client }) => client)) {
      const { tag, kind, dialect } = task.client;
      const problem = await check(task, stage);
      if (problem) found.push(`${tag} (${kind}, ${dialect}, ${task.id}): ${problem}`);
    }
    return found;
  };
}

const hasRepeats = (items) => new Set(items).size < items.length;

function oneTaskEach({ clients }, tasks) {
  return [
    ...clients.flatMap(({ tag, taskId, trouble }) =>
      tasks.some(({ id }) => id === taskId) ? [] : `${tag} has no task: ${trouble}`,
    ),
    ...tasks.flatMap(({ id, client }) => (client ? [] : `no client knows of ${id}`)),
  ];
}

function oneEnding({ state, events }) {
  const endings = events.filter((event) => FINAL.includes(event.state));
  if (endings.length !== 1) return `${endings.length} final states. It is ${state}: ${events.at(-1).text}`;
  if (endings[0] !== events.at(-1) || endings[0].state !== state)
    return `it went on after it was ${endings[0].state}`;
  if (hasRepeats(events.flatMap(({ step }) => (step?.state === 'done' ? step.id : []))))
    return 'a step was done twice';
}

function rightEnding({ state, events, client }, stage) {
  if (client.isCancelConfirmed && state !== 'canceled') return `it is ${state} after a cancellation`;
  if (state === 'completed') return client.fields.trips && 'it should have failed';
  if (FINAL.includes(state) && !causeOf(stage, client, events)) return `${state}: ${events.at(-1).text}`;
}

function paidOnce({ state, client }, { providers }) {
  const products = providers.bills.filter(({ tag }) => tag === client.tag).map(({ product }) => product);
  const isWrong = hasRepeats(products) || (state === 'completed' && products.length !== client.bills);
  return isWrong && `billed for ${products.join(', ') || 'nothing'}`;
}

function wholeStream({ ids, events, client }) {
  if (client.trouble) return client.trouble;
  const logged = events.map(({ state }, index) => ({ id: ids[index], state }));
  const isWhole = isSame(client.seen, logged) && ids.at(-1) === ids.length;
  return !isWhole && `saw ${client.seen.map(({ id }) => id)} of ${ids}`;
}

function allWebhooks({ state, events, client }, { receiver }) {
  const taken = receiver.takenFor(client.tag);
  const owed = events.flatMap(({ type }, index) =>
    type === 'status' || client.dialect === '1.0' ? index + 1 : [],
  );
  const firsts = [...new Set(taken.map(({ id }) => id))];
  if (!isSame(firsts, owed)) return `got ${firsts} of ${owed}`;
  return taken.find(({ id }) => id === events.length)?.state !== state && `was not told that it is ${state}`;
}

async function filesDownload({ id, state, events, client }, { fleet, users }) {
  if (state !== 'completed') return;
  const headers = { 'x-api-key': users[client.business].key, 'a2a-version': '0.3' };
  const agent = agentAt(`${fleet.gateways[0].run.url}/agents/${client.agent}`, headers);
  const filesIn = (artifacts) => artifacts.flatMap(({ parts }) => parts.flatMap(({ file }) => file ?? []));
  const links = filesIn((await agent.result('tasks/get', { id })).artifacts);
  const stored = filesIn(events.flatMap(({ artifact }) => artifact ?? []));
  if (links.length < client.files) return `it has ${links.length} files`;
  for (const [index, { uri, name }] of links.entries()) {
    const response = await fetch(uri);
    const bytes = Buffer.from(await response.arrayBuffer());
    if (!response.ok || bytes.length !== stored[index].bytes)
      return `${name}: HTTP ${response.status}, ${bytes.length} bytes`;
    if (client.agent === 'relay' && String(bytes) !== `${client.tag} left home`)
      return `${name} says "${bytes}"`;
  }
}

export const INVARIANTS = {
  'one task for each order': oneTaskEach,
  'exactly one final state': ofEach(oneEnding),
  'no failure without a cause': ofEach(rightEnding),
  'no paid job submitted twice': ofEach(paidOnce),
  'streams without a gap': ofEach(wholeStream),
  'every webhook, in order': ofEach(allWebhooks),
  'the ledger adds up': ledgerAddsUp,
  "charges match the providers' bills": ofEach(matchesBills),
  'files download': ofEach(filesDownload),
  'no process crashed': ({ fleet }) => fleet.crashes,
  'no process or temporary file left': leftovers,
};

/** Waits for what may lag behind the tasks. If it never comes, its own check says so. */
export async function settle(stage) {
  const { watch, clients, receiver, fleet } = stage;
  const isTold = ({ tag, trouble }) =>
    trouble || receiver.takenFor(tag).some(({ state }) => FINAL.includes(state));
  const isSettled = () =>
    clients.every(isTold) && fleet.members.every(({ run }) => run.isReady) && leftovers(stage).length === 0;
  await watch.until(isSettled, 250).catch(() => {});
}
