import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

export interface Workspace {
  /** Such as `workers/speech`. */
  folder: string;
  name: string;
  dependencies: string[];
  /** Source text by path within the workspace. */
  files: Record<string, string>;
}

/** Which groups each may import. A service reaches a worker only through a step's contract. */
const MAY_IMPORT: Record<string, string[]> = {
  apps: ['apps', 'services', 'workers', 'shared'],
  services: ['shared'],
  workers: ['shared'],
  shared: ['shared'],
};

const SPECIFIER = /(?:\bfrom |^import |\bimport\(|\.resolve\(\s*)'([^']+)'/gm;

/**
 * Every way in which the workspaces break the layout, or misstate what they depend on. `installed`
 * is what users get beside the bundle, and `forBuilding` what is bundled or only a tool.
 */
export function findViolations(
  workspaces: Workspace[],
  installed: string[],
  forBuilding: string[] = [],
): string[] {
  const pinned = [...installed, ...forBuilding];
  const byName = new Map(workspaces.map((workspace) => [workspace.name, workspace]));
  const used = new Set<string>();

  const violations = workspaces.flatMap(({ folder, dependencies, files }) => {
    const imported = new Set<string>();
    const problems = Object.entries(files).flatMap(([path, text]) =>
      [...text.matchAll(SPECIFIER)].flatMap(([, specifier = '']) => {
        const at = `${folder}/${path} imports ${specifier}`;
        if (specifier.startsWith('.')) {
          return posix.join(posix.dirname(path), specifier).startsWith('..')
            ? [`${at}, outside its workspace`]
            : [];
        }
        if (isBuiltin(specifier)) return [];
        const name = packageOf(specifier);
        const target = byName.get(name);
        imported.add(name);
        used.add(name);
        if (target && !MAY_IMPORT[groupOf(folder)]?.includes(groupOf(target.folder))) {
          return [`${at}, but ${groupOf(folder)} may not import ${groupOf(target.folder)}`];
        }
        if (!target && !pinned.includes(name)) return [`${at}, which the root package does not pin`];
        return dependencies.includes(name) ? [] : [`${at}, which its package.json does not list`];
      }),
    );
    const idle = dependencies.filter((name) => !imported.has(name));
    return [...problems, ...idle.map((name) => `${folder} lists ${name}, and never imports it`)];
  });

  const unused = installed.filter((name) => !used.has(name));
  return [
    ...violations,
    ...unused.map((name) => `the root package pins ${name}, which nothing imports`),
    ...findCycles(byName),
  ];
}

function findCycles(byName: Map<string, Workspace>): string[] {
  function reaches(from: string, goal: string, seen: Set<string>): boolean {
    if (seen.has(from)) return false;
    seen.add(from);
    return (byName.get(from)?.dependencies ?? []).some((next) => next === goal || reaches(next, goal, seen));
  }
  return [...byName.keys()]
    .filter((name) => reaches(name, name, new Set()))
    .map((name) => `${name} depends on itself`);
}

function groupOf(folder: string): string {
  return folder.split('/')[0] ?? '';
}

function packageOf(specifier: string): string {
  return specifier
    .split('/')
    .slice(0, specifier.startsWith('@') ? 2 : 1)
    .join('/');
}
