// Installs what is committed, as users do, on a PATH that holds Node, npm, git and the few shell tools that they call.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { installedFile } from '@backline/config';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../support/cleanup.ts';
import { NOWHERE } from '../support/environment.ts';
import { expectManualAgentToRun, MANUAL_AGENT } from '../support/manual-agent.ts';
import { expectToMeet } from '../support/meter.ts';

const PATH = temporaryFolder();
for (const name of ['node', 'npm', 'sh', 'chmod', 'git', 'basename', 'sed', 'uname']) {
  const folder = process.env.PATH.split(delimiter).find((path) => existsSync(join(path, name)));
  symlinkSync(join(folder, name), join(PATH, name));
}

/** What npm needs to reach its registry, and nothing that configures Backline. */
const inherited = Object.entries(process.env).filter(([name]) =>
  /^(HOME|NODE_EXTRA_CA_CERTS|\w+_proxy)$/i.test(name),
);
const env = { ...Object.fromEntries(inherited), PATH, BACKLINE_MODELS_MIRROR: NOWHERE };
const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

const REPOSITORY = installedFile('.');
const GIT_URL = `git+${pathToFileURL(REPOSITORY)}`;
const AD = [
  'ad',
  'Grand Opening',
  '--business',
  "Joe's Pizza",
  '--copy',
  'Two large pies for $19.99.',
  '--out',
  'ad',
  '--json',
];

async function expectToWork(cwd, ...command) {
  expect(JSON.parse(await run(cwd, ...command, ...AD))).toMatchObject({
    passed: true,
    providers: { speech: 'local' },
    heard: { figures: expect.arrayContaining([expect.objectContaining({ text: '$19.99', heard: true })]) },
  });
  expectToMeet(readFileSync(join(cwd, 'ad', 'ad.mp3')), 'streaming', 30);
  expect(await run(cwd, ...command, 'doctor')).toMatch(/ffmpeg +packaged/);
}

async function installInProject(source, ...flags) {
  const project = temporaryFolder();
  writeFileSync(join(project, 'package.json'), '{}');
  await run(project, 'npm', 'install', source, ...flags);
  await expectToWork(project, join(project, 'node_modules', '.bin', 'backline'));
  return project;
}

it('works from a fresh clone by `npm start`', async () => {
  const clone = temporaryFolder();
  await run(clone, 'git', 'clone', REPOSITORY, '.');
  await expectToWork(clone, 'npm', 'start', '--silent', '--');
  expect(await run(clone, 'git', 'status', '--porcelain')).toBe('?? ad/\n');
});

it('works from the package that this checkout packs', async () => {
  const folder = temporaryFolder();
  const tarball = (await run(REPOSITORY, 'npm', 'pack', '--silent', '--pack-destination', folder)).trim();
  const project = await installInProject(join(folder, tarball), '--ignore-scripts');

  // The exported API is typed: the manual's example compiles against the package, and a wrong field does not.
  const typeCheck = (source) => {
    writeFileSync(join(project, 'agent.mts'), source);
    const options = [
      '--strict',
      '--noEmit',
      '--module',
      'nodenext',
      '--types',
      'node',
      '--typeRoots',
      installedFile('node_modules/@types'),
    ];
    return run(project, 'node', installedFile('node_modules/typescript/bin/tsc'), ...options, 'agent.mts');
  };
  await typeCheck(MANUAL_AGENT);
  await expect(typeCheck(MANUAL_AGENT.replace("task.ask('top'", "task.ask('tip'"))).rejects.toMatchObject({
    stdout: expect.stringContaining('tip'),
  });
  await expectManualAgentToRun(project);
});

it('works from a git URL', () => installInProject(GIT_URL));

it('works from a git URL, installed globally', async () => {
  const prefix = temporaryFolder();
  await run(prefix, 'npm', 'install', '--global', '--install-links', '--prefix', prefix, GIT_URL);
  await expectToWork(temporaryFolder(), join(prefix, 'bin', 'backline'));
});
