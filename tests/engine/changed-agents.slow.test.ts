import { installedFile } from '@backline/config';
import { expect, it } from 'vitest';
import { agentAt, statusText } from '../support/a2a.ts';
import { serve } from '../support/backline.ts';
import { startDouble } from '../support/doubles/double.ts';
import { freshEnvironment } from '../support/environment.ts';

const env = await freshEnvironment();
async function serveAgent(CHANGED) {
  const server = await serve({ ...env, CHANGED }, [
    '--agent',
    installedFile('tests/support/changing-agent.ts'),
  ]);
  return { ...server, agent: agentAt(`${server.url}/agents/changing`) };
}

const pathsOf = (shop) => shop.requests.map(({ path }) => path);

it('an agent is changed under a running task and an old one, and nothing is ordered twice', async () => {
  const [earlier, running] = [await startDouble(() => ({})), await startDouble(() => ({}))];
  running.always = ({ path }) => (path === '/collect/renamed' ? { status: 425 } : undefined);
  const before = await serveAgent('no');
  const done = await before.agent.send({ shop: earlier.url });
  const id = await before.agent.start({ shop: running.url });
  await expect.poll(() => pathsOf(running)).toContain('/collect/renamed');
  await before.kill('SIGTERM');
  for (const shop of [earlier, running]) shop.reset();

  const { agent } = await serveAgent('yes');
  const summary = 'new-input, new-output, made, converted from 1, renamed';
  expect(statusText(await agent.settled(id))).toBe(summary);
  expect(pathsOf(running).sort()).toEqual(['/collect/new-output', '/collect/renamed']);
  expect(statusText(await agent.send({ revise: done.id }))).toBe(summary);
  expect(pathsOf(earlier)).toEqual(['/collect/new-output']);

  const broken = await agent.send({ shop: earlier.url, isBroken: true });
  expect(statusText(broken)).toContain(
    'The step unreadable keeps giving a result that the agent cannot read',
  );
  expect(pathsOf(earlier).filter((path) => path === '/order/unreadable')).toHaveLength(1);
});
