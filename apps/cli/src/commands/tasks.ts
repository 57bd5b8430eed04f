import { inDollars } from '@backline/contracts';
import type { TaskBody, TaskDetail } from '@backline/gateway/bodies';
import { Command } from 'commander';
import { table } from '../terminal/output.ts';
import {
  asOperator,
  listing,
  overRest,
  type Paging,
  paged,
  route,
  type Shown,
} from './common/rest-command.ts';

interface Filter {
  state?: string;
  agent?: string;
  owner?: string;
}

export function tasksCommand(parent: Command): Command {
  const tasks = new Command('tasks')
    .description("See and steer every owner's tasks")
    .copyInheritedSettings(parent);

  const list = paged(tasks.command('list').description('List tasks, most recently changed first'))
    .option('--state <state>', 'Only those in this state, such as failed')
    .option('--agent <name>', "Only this agent's")
    .option('--owner <id>', "Only this business's");
  overRest<Paging & Filter>(
    list,
    (invocation) => {
      const { state, agent, owner } = invocation.options;
      return listing<TaskBody>(
        invocation,
        { path: '/admin/tasks', name: 'tasks', query: { state, agent, owner } },
        {
          KEY: (t) => t.key,
          AGENT: (t) => t.agent,
          STATE: (t) => t.state,
          CHANGED: (t) => t.updated_at,
          MESSAGE: (t) => t.message?.split('\n')[0]?.slice(0, 80),
        },
      );
    },
    asOperator,
  );

  for (const [verb, method, path, description] of [
    ['show', 'GET', '', 'Print a task, with its log'],
    [
      'retry',
      'POST',
      '/retry',
      'Retry a failed or canceled task, as a new one that keeps its finished steps',
    ],
    ['cancel', 'POST', '/cancel', 'Cancel a task, and refund it'],
  ] as const) {
    const command = tasks
      .command(verb)
      .description(description)
      .argument('<task>', 'Its key, or the id that its client knows');
    overRest(
      command,
      async ({ api, args }) => describe(await api.call(method, route`/admin/tasks/${args[0]}` + path)),
      asOperator,
    );
  }
  return tasks;
}

function describe(task: TaskDetail): Shown {
  const { key, id, agent, owner, state, revises, events } = task;
  const spent = task.spent_dollars > 0 && inDollars(task.spent_dollars);
  const facts = Object.entries({ key, id, agent, owner, state, revises, spent }).flatMap(([name, value]) =>
    value ? [[name, value]] : [],
  );
  const log = events.map((event) => [event.at, event.state, event.text.replaceAll('\n', ' ')]);
  return [task, `${table(facts)}\n\n${table(log)}`];
}
