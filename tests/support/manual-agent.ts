import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedFile } from '@backline/config';
import { expect } from 'vitest';
import { agentAt, download, statusText } from './a2a.ts';
import { launch } from './backline.ts';
import { freshEnvironment } from './environment.ts';

/** The agent that the manual shows. */
export const [, MANUAL_AGENT] = /```ts\n(.*?)```/s.exec(
  readFileSync(installedFile('docs/custom-agents.md'), 'utf8'),
);

/** Serves it from the package that a project has installed. */
export async function expectManualAgentToRun(project) {
  writeFileSync(join(project, 'word-count.ts'), MANUAL_AGENT);
  const args = ['serve', '--port', '0', '--agent', 'word-count.ts'];
  const server = launch(args, await freshEnvironment(), project, join(project, 'node_modules/.bin/backline'));
  await server.said('serving at');
  const agent = agentAt(`${/serving at (\S+)/.exec(server.stderr)[1]}/agents/word-count`);
  const task = await agent.send({ text: 'the cat sat on the mat', top: 1 });
  expect([statusText(task), String(await download(task, 'words'))]).toEqual(['6 words.', 'the,2']);
  await server.kill('SIGTERM');
}
