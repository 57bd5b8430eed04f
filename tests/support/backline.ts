import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { installedFile } from '@backline/config';
import { expect, vi } from 'vitest';
import { agentAt } from './a2a.ts';
import { later, temporaryFolder } from './cleanup.ts';
import { withoutModels } from './without-models.ts';

/** Starts the built command, with no variable of the test's own environment but PATH. */
export function launch(args, env, cwd = temporaryFolder(), program = installedFile('dist/backline.js')) {
  const child = spawn(process.execPath, [program, ...args], {
    cwd,
    env: { PATH: process.env.PATH, ...withoutModels(env) },
  });
  const run = { child, cwd, stdout: '', stderr: '', code: undefined };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      run[name] += text;
    });
  }
  run.ended = once(child, 'close').then(([code, signal]) => Object.assign(run, { code: code ?? signal }));
  run.kill = (signal) => {
    child.kill(signal);
    return run.ended;
  };
  run.said = async (text) => {
    await vi.waitUntil(() => run.code !== undefined || run.stderr.includes(text), { timeout: 60_000 });
    expect(run.stderr).toContain(text);
  };
  later(() => run.kill('SIGKILL'));
  return run;
}

export function backline(args, env, cwd) {
  return launch(args, env, cwd).ended;
}

export async function serve(env, args = [], program = undefined) {
  const server = launch(['serve', '--port', '0', ...args], env, undefined, program);
  await server.said('serving at');
  server.url = /serving at (\S+)/.exec(server.stderr)[1];
  for (const name of ['ad', 'song', 'script', 'visual', 'orchestrator', 'audience', 'mood', 'campaign']) {
    server[name] = agentAt(`${server.url}/agents/${name}`);
  }
  server.logs = () =>
    server.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return server;
}

export const PUPPET_FILE = installedFile('tests/support/puppet-agent.ts');

/** A server that also has the puppet, an agent that costs nothing to run. */
export async function servePuppet(env, args = []) {
  const server = await serve(env, ['--agent', PUPPET_FILE, ...args]);
  return Object.assign(server, { puppet: agentAt(`${server.url}/agents/puppet`) });
}
