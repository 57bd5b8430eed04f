import { setTimeout as sleep } from 'node:timers/promises';
import { agentAt, frames } from '../support/a2a.ts';
import { DIALECTS, FINAL, readEvent } from './dialects.ts';
import { KINDS } from './orders.ts';

const AGAIN_MS = 250;
const INTERNAL = -32603;
const ALREADY_ENDED = -32002;

/** The gateway is gone, or says that it cannot answer now. */
class Unavailable extends Error {}
const isPassing = (error) =>
  error instanceof Unavailable || /^(fetch failed|terminated)$/.test(error.message);

/**
 * Sees an order through as a careful client would: it sends a message again until a reply comes, and resumes
 * each broken stream on the other gateway. Gives its record, whose `done` settles when it has no more to do.
 */
export function startClient({ fleet, users, receiver, watch }, order, moreFields) {
  const client = { ...order, ...KINDS[order.kind](order.tag), seen: [], resent: 0, resumed: 0 };
  const dialect = DIALECTS[order.dialect];
  const credentials = { 'x-api-key': users[order.business].key, 'a2a-version': order.dialect };

  async function post([method, params], headers) {
    const { isReady, url } = fleet.gateways[client.gateway].run;
    if (!isReady) throw new Unavailable();
    const agent = agentAt(`${url}/agents/${client.agent}`, credentials);
    const response = await agent.post(method, params, { headers, signal: watch.signal });
    if (response.headers.get('content-type').includes('event-stream'))
      return { stream: frames(response), response };
    const { error } = await response.json();
    if (response.status >= 500 || error?.code === INTERNAL) throw new Unavailable();
    if (error && error.code !== ALREADY_ENDED) throw new Error(`${method} was refused: ${error.message}`);
    return { error };
  }

  /** Tries the gateways in turn until `attempt` gives true. */
  async function persist(attempt) {
    for (;;) {
      try {
        if (await attempt()) return;
      } catch (error) {
        if (!isPassing(error)) throw error;
        await sleep(AGAIN_MS, undefined, { signal: watch.signal });
      }
      client.gateway = 1 - client.gateway;
    }
  }

  async function read({ stream }) {
    for await (const { id, event, comment } of stream) {
      if (comment) continue;
      const { taskId, state } = readEvent(event);
      client.seen.push({ id, state });
      client.taskId ??= taskId;
      client.state = state ?? client.state;
      watch.moved();
      if (client.seen.length % order.hangsUpEvery === 0 || client.seen.length === client.cancelAt) return;
    }
  }

  function send(message) {
    const before = client.seen.length;
    let tries = 0;
    return persist(async () => {
      if (client.seen.length > before) return true;
      if (tries++ > 0) client.resent++;
      const reply = await post(message);
      await (order.losesReplies && tries === 1 ? reply.response.body.cancel() : read(reply));
    });
  }

  function follow(isEnough = () => false) {
    return persist(async () => {
      if (FINAL.includes(client.state) || client.state === 'input-required' || isEnough()) return true;
      const lastSeen = { 'last-event-id': String(client.seen.at(-1).id) };
      const reply = await post([dialect.resume, { id: client.taskId }], lastSeen);
      client.resumed++;
      await read(reply);
    });
  }

  async function seeThrough() {
    await send(dialect.send({ ...client.fields, ...moreFields }, `${receiver.url}/${order.tag}`));
    if (client.cancelAt) {
      await follow(() => client.seen.length >= client.cancelAt);
      await persist(async () => {
        client.isCancelConfirmed = !(await post([dialect.cancel, { id: client.taskId }])).error;
        return true;
      });
    }
    await follow();
    if (client.state !== 'input-required') return;
    await send(dialect.send(client.answer, undefined, client.taskId));
    await follow();
  }

  client.done = seeThrough()
    .catch((error) => {
      client.trouble = watch.signal.aborted ? watch.signal.reason.message : error.message;
    })
    .finally(() => {
      client.isDone = true;
    });
  return client;
}
