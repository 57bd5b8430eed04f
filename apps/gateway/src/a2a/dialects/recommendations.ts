import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Call } from '../call.ts';
import { type Method, method } from '../method.ts';
import { writeTask } from './v0.3/write.ts';

const RULE = 'must be text that says how you feel.';
const params = z.object({ message: z.string(RULE).trim().min(1, RULE) }, 'must be an object with a message.');

const getRecommendations = method(params, async ({ message: feeling }, call) => {
  const task = await call.tasks.send({
    agent: call.agent,
    dialect: '0.3',
    message: { id: randomUUID(), parts: [{ type: 'data', data: { feeling } }] },
  });
  return { result: await writeTask(await call.tasks.settled(task, call.signal), call) };
});

/** MoodMatch's own JSON-RPC method, at the mood agent and at an agent that routes to it. */
export function recommendationsMethod(name: string, { agent }: Call): Method | undefined {
  return name === 'getRecommendations' && (agent.name === 'mood' || agent.route)
    ? getRecommendations
    : undefined;
}
