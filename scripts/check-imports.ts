import { readdirSync, readFileSync } from 'node:fs';
import { findViolations, type Workspace } from './import-rules.ts';

interface Manifest {
  name: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
}

function readWorkspace(folder: string): Workspace {
  const { name, dependencies = {} } = readManifest(folder);
  const paths = readdirSync(`${folder}/src`, { recursive: true, encoding: 'utf8' })
    .filter((path) => /(?<!\.test)\.tsx?$/.test(path))
    .map((path) => `src/${path.replaceAll('\\', '/')}`);
  const files = Object.fromEntries(paths.map((path) => [path, readFileSync(`${folder}/${path}`, 'utf8')]));
  return { folder, name, dependencies: Object.keys(dependencies), files };
}

const workspaces = ['apps', 'services', 'workers', 'shared'].flatMap((group) =>
  readdirSync(group).map((name) => readWorkspace(`${group}/${name}`)),
);
const { dependencies = {}, devDependencies = {} } = readManifest('.');
const violations = findViolations(workspaces, Object.keys(dependencies), Object.keys(devDependencies));
console.log(violations.join('\n') || `Imports point one way in all ${workspaces.length} workspaces.`);
process.exitCode = violations.length > 0 ? 1 : 0;
