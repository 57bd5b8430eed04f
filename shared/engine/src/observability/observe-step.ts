import { messageOf, RunLater } from '@backline/contracts';
import type { StepRow, TaskRow } from '@backline/database';
import type { Engine } from '../engine.ts';

/** Times one run of a step, for the metrics and for its task's trace. */
export async function observeStep<Produced extends { state: string }>(
  { metrics, tracing, config }: Engine,
  task: TaskRow,
  step: StepRow,
  run: () => Promise<Produced>,
): Promise<Produced> {
  const stopTimer = metrics.steps.startTimer({ step: step.name });
  const span = tracing?.start(step.name, 'job', task.trace, {
    'backline.task': task.id,
    'backline.agent': task.agent,
    'backline.start': step.starts,
    'messaging.destination.name': step.queue,
  });
  function end(outcome: string, failure?: string): void {
    stopTimer({ outcome });
    span?.end({ 'backline.outcome': outcome }, failure);
  }
  try {
    const produced = await run();
    end(produced.state);
    return produced;
  } catch (error) {
    if (error instanceof RunLater) end('waiting');
    else if (error instanceof Error && error.name === 'AbortError') end('stopped');
    else end('failed', config.redact(messageOf(error)));
    throw error;
  }
}
