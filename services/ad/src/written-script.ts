import type { StepOutput, writeAdScript } from '@backline/contracts';

export type Script = StepOutput<typeof writeAdScript>;

export interface FirstScript {
  script: Script;
  /** Whether the read was delivered before, and must stay as it was. */
  kept: boolean;
}
