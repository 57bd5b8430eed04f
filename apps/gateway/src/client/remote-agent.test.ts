import { afterEach, expect, it, vi } from 'vitest';
import { findAgent } from './remote-agent.ts';

afterEach(() => void vi.unstubAllGlobals());

it('sends no key in the clear to an agent that was named by https', async () => {
  const asked = [];
  vi.stubGlobal('fetch', async (url) => {
    asked.push(url.protocol);
    return Response.json({ name: 'Behind a proxy', url: 'http://127.0.0.1' });
  });
  const agent = await findAgent('https://127.0.0.1', 'secret');
  await expect(agent.get('task')).rejects.toThrow('the key would travel unencrypted');
  expect(asked).toEqual(['https:']);
});
