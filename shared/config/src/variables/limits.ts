import type { SettingGroup } from './group.ts';
import { between } from './kinds.ts';

export const limitsGroup = {
  title: 'Limits',
  summary: 'These keep one task, or one client, from using up the installation.',
  page: 'operations.md',
  shape: {
    BACKLINE_STEP_SECONDS: between(0.1, 86_400)
      .default(1800)
      .describe('How long one run of a step may take. Past it, the task fails.'),
    BACKLINE_TASK_SECONDS: between(0.1, 30 * 86_400)
      .default(21_600)
      .describe(
        "How long a task may take from its client's last message to its end or its next question, " +
          'queueing included. Past it, the task fails.',
      ),
    BACKLINE_MAX_STEPS: between(1, 1e6).default(10_000).describe('The most steps that one task may run.'),
    BACKLINE_MAX_BACKLOG: between(1, 1e9)
      .default(50_000)
      .describe(
        'The most tasks that may be waiting or working. Past it, new ones get HTTP 429 with ' +
          '`Retry-After`.',
      ),
    BACKLINE_MAX_OWNER_BACKLOG: between(1, 1e9)
      .default(10_000)
      .describe(
        'The most tasks that one business or service key may have waiting or working. Past it, its new ' +
          'ones get HTTP 429 with `Retry-After`.',
      ),
    BACKLINE_MIN_FREE_MB: between(30, 1e9)
      .default(100)
      .describe(
        "The megabytes that must be free on the data folder's disk. With less room, new tasks and answers " +
          'get HTTP 507, and no step begins.',
      ),
    BACKLINE_RETENTION_DAYS: between(0.01, 36_500)
      .optional()
      .describe(
        'How long after its end a task is deleted, with its files. A question that has been open that ' +
          'long is canceled. Ads that may still air are spared. If it is unset, tasks are kept for ever.',
      ),
  },
} satisfies SettingGroup;
