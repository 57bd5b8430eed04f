import { gate } from '../support/gate.ts';
import { startClient } from './client.ts';

function place(stage, order, moreFields) {
  const client = startClient(stage, order, moreFields);
  stage.clients.push(client);
  return client;
}

/** Places the order, and holds it up in flight until `release`. `pids` are the workers that reach a relay's step. */
async function holdInFlight(stage, order) {
  const { checkpoints, providers, watch } = stage;
  const held = gate();
  const pids = [];
  const isRelay = order.kind === 'relay';
  (isRelay ? checkpoints : providers).holds.set(order.tag, (pid) => {
    pids.push(pid);
    return held.wait();
  });
  const client = place(stage, order, isRelay && { checkpoint: `${checkpoints.url}/${order.tag}` });
  await watch.until(() => (held.reached && client.taskId) || client.isDone);
  if (!client.isDone) return { client, pids, release: held.open };
  held.open();
  if (isRelay || client.trouble || order.tag.endsWith('xxx')) {
    throw new Error(`${order.tag} ended before its fault: ${client.trouble ?? client.state}`);
  }
  // A fault in another lane may fail a paid job before it is ordered.
  return holdInFlight(stage, { ...order, tag: `${order.tag}x` });
}

async function playLane(stage, lane) {
  for (const fault of lane) {
    for (const order of fault.wave) place(stage, order);
    let inFlight = 0;
    await fault.strike(stage, {
      ...fault,
      async held() {
        const witness = await holdInFlight(stage, fault.witness);
        inFlight = stage.clients.filter(({ taskId, isDone }) => taskId && !isDone).length;
        return witness;
      },
    });
    stage.struck.push({ name: fault.name, inFlight });
    stage.watch.moved();
  }
}

/** Plays the plan to its end, or until the run stalls, and gives what went wrong with the playing itself. */
export async function play(stage, lanes) {
  const played = await Promise.allSettled(lanes.map((lane) => playLane(stage, lane)));
  await Promise.all(stage.clients.map(({ done }) => done));
  return played.flatMap(({ reason }) => (reason ? `The schedule broke off: ${reason.message}` : []));
}
