import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { AgentClient, type Update } from '@backline/client';
import { installedFile } from '@backline/config';
import type { Fields } from '@backline/contracts';
import { NO_MODELS } from './figures.ts';

export interface Server {
  process: ChildProcess;
  url: string;
  stop(): Promise<unknown>;
}

const BACKLINE = installedFile('dist/backline.js');

/** Starts a program that says where it is serving. It gets no variable that could select a provider. */
export async function launch(
  args: string[],
  folder: string,
  env: Record<string, string> = {},
): Promise<Server> {
  const child = spawn(process.execPath, args, {
    cwd: folder,
    env: { PATH: process.env.PATH, ...NO_MODELS, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(child, 'exit');
  const [said] = await once(child.stderr, 'data');
  const url = /serving (?:metrics )?at (\S+)/.exec(String(said))?.[1];
  if (!url) throw new Error(String(said));
  return {
    process: child,
    url,
    stop() {
      child.kill();
      return exited;
    },
  };
}

/** The built command, in a folder with no `.env`. */
export function serve(folder: string, env: Record<string, string> = {}, ...flags: string[]): Promise<Server> {
  return launch([BACKLINE, 'serve', '--port', '0', ...flags], folder, env);
}

/** Runs Node to its end, which must be a good one. */
export function node(args: string[], folder: string, env: Record<string, string> = {}): Promise<unknown> {
  return promisify(execFile)(process.execPath, args, {
    cwd: folder,
    env: { PATH: process.env.PATH, ...NO_MODELS, ...env },
  });
}

export function command(args: string[], folder: string, env: Record<string, string> = {}): Promise<unknown> {
  return node([BACKLINE, ...args], folder, env);
}

/** Follows a task to its end, which must be a good one. @returns its id. */
export async function finish(
  { url }: Server,
  agent: string,
  fields: Fields,
  { id = randomUUID(), onUpdate = () => {} }: { id?: string; onUpdate?(update: Update): void } = {},
): Promise<string> {
  const client = new AgentClient(`${url}/agents/${agent}`, { key: undefined });
  const { state, text } = await client.send(
    id,
    { fields },
    { signal: new AbortController().signal, onUpdate },
  );
  if (state !== 'completed') throw new Error(text);
  return id;
}
