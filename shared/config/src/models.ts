import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Variables } from './variables.ts';

export interface ModelSettings {
  folder: string;
  /** Serves the files by name, in place of their makers' sites. */
  mirror: string | undefined;
}

export function modelSettings(env: Variables): ModelSettings {
  return {
    folder: resolve(env.BACKLINE_MODELS ?? join(userCache(), 'backline', 'models')),
    mirror: env.BACKLINE_MODELS_MIRROR,
  };
}

function userCache(): string {
  if (process.platform === 'win32') return process.env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches');
  return process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
}
