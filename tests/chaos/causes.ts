// A task may end without a result only for a cause that this run gave it, and that docs/operations.md allows.

/** Whether a worker was inside one of the task's steps when it was killed or suspended. */
function lostItsWorker({ fleet }, { taskId }) {
  return fleet.runs.some(({ lines, stops }) =>
    stops.some((stop) => {
      const last = lines.findLast((line) => line.taskId === taskId && line.step && line.time <= stop);
      return last?.msg === 'step begins';
    }),
  );
}

const UNAVAILABLE = /\b503\b/;
const RETRIES = 3;

/** The name of the cause, or undefined if there is none that counts. */
export function causeOf(stage, client, events) {
  const { state, text = '' } = events.at(-1);
  if (state === 'canceled') return client.cancelAt && 'by its client';
  if (state !== 'failed') return undefined;
  if (client.fields.trips && text === 'Tripped, as ordered.') return 'as ordered';
  if (text.includes('It is unknown whether')) {
    if (stage.providers.bills.some(({ tag, dropped }) => tag === client.tag && dropped))
      return 'order dropped';
    return lostItsWorker(stage, client) ? 'worker lost in mid-order' : undefined;
  }
  const retries = events.filter((event) => event.step?.state === 'retrying' && UNAVAILABLE.test(event.text));
  return UNAVAILABLE.test(text) && retries.length >= RETRIES ? 'provider down past the retries' : undefined;
}
