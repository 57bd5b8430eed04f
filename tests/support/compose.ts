import { readFileSync } from 'node:fs';
import { installedFile } from '@backline/config';
import { parse } from 'yaml';

export const COMPOSE_FILE = installedFile('docker-compose.yml');

/** The compose file with its variables filled in, by Compose's rules for `:-` and `:?`. */
export function readCompose(variables) {
  const fill = (text) =>
    text.replace(/\$\{(\w+):([-?])([^}]*)\}/g, (_, name, operator, rest) => {
      if (!variables[name] && operator === '?') throw new Error(`${name}: ${rest}`);
      return variables[name] || rest;
    });
  const reviver = (_, value) => (typeof value === 'string' ? fill(value) : value);
  return parse(readFileSync(COMPOSE_FILE, 'utf8'), reviver, { merge: true });
}

/** The Dockerfile's instructions, as pairs such as `['USER', 'node']`. */
export function readDockerfile() {
  const text = readFileSync(installedFile('Dockerfile'), 'utf8').replace(/\\\n\s*/g, '');
  return [...text.matchAll(/^([A-Z]+) (.*)$/gm)].map(([, name, value]) => [name, value]);
}
