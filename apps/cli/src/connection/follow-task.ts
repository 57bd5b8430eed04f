import type { Request, Update } from '@backline/client';
import type { AgentLink } from './agent-link.ts';

/**
 * @returns a function that sends the task a message, and resolves when the task is settled. Each update is
 * shown once, however often the link is lost.
 */
export function followTask(
  link: AgentLink,
  taskId: string,
  show: (update: Update) => void,
): (request: Request) => Promise<Update> {
  let after: string | undefined;
  return (request) =>
    link.call((client, reached) => {
      function onUpdate(update: Update): void {
        reached();
        after = update.eventId;
        show(update);
      }
      return client.send(taskId, request, { after, signal: link.signal, onUpdate });
    });
}
