import { useRef } from 'react';
import { type Submission, send } from './a2a.ts';

export type Order = Omit<Submission, 'messageId'>;

/** `crypto.randomUUID` is missing on a page that is served over plain HTTP. */
function newId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

/** Sends to an agent. An order that got no answer keeps its id, so sending it again cannot make, or charge for, two. */
export function useSend(agent: string): (order: Order) => Promise<string> {
  const unanswered = useRef<{ content: string; messageId: string }>(undefined);
  return async (order) => {
    const content = JSON.stringify([agent, order], (_, value: unknown) =>
      value instanceof File ? [value.name, value.size, value.lastModified] : value,
    );
    if (unanswered.current?.content !== content) unanswered.current = { content, messageId: newId() };
    const id = await send(agent, { ...order, messageId: unanswered.current.messageId });
    unanswered.current = undefined;
    return id;
  };
}
