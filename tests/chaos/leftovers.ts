import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';

/** Even an orphan works in the run's folder or below it, and no process of anyone else's does. */
function strayProcesses({ folder, fleet }) {
  const members = fleet.members.map(({ run }) => String(run.child.pid));
  return readdirSync('/proc').flatMap((pid) => {
    if (!/^\d+$/.test(pid) || members.includes(pid)) return [];
    try {
      const place = `${readlinkSync(`/proc/${pid}/cwd`)}/`;
      if (!place.startsWith(`${folder}/`) || place.startsWith(`${folder}/postgres-`)) return [];
      return `process ${pid}, ${readFileSync(`/proc/${pid}/comm`, 'utf8').trim()}`;
    } catch {
      // It has ended, or is another user's.
      return [];
    }
  });
}

function namesIn(folder) {
  return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
}

export function leftovers(stage) {
  // The compiled copy of a custom agent is a cache, which every process shares.
  const temporary = namesIn(stage.temporary).filter((path) => !path.endsWith('/jiti'));
  return [...strayProcesses(stage), ...namesIn(join(stage.data, 'scratch')), ...temporary];
}
