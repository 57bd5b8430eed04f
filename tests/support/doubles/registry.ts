import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { create } from 'tar';
import { temporaryFolder } from '../cleanup.ts';
import { startDouble } from './double.ts';

/** An npm registry. `publish` takes a package's files by name, and `downloads` lists the tarballs asked for. */
export async function startRegistry() {
  const tarballs = new Map();
  const registry = await startDouble(({ path }) => {
    const [, name, file] = path.split('/');
    if (!tarballs.has(name)) return { status: 404, json: { error: 'Not found' } };
    if (file) return { body: tarballs.get(name) };
    const version = { name, version: '1.0.0', dist: { tarball: `${registry.url}/${name}/package.tgz` } };
    return { json: { name, 'dist-tags': { latest: '1.0.0' }, versions: { '1.0.0': version } } };
  });
  function publish(name, files, scripts = {}) {
    const cwd = temporaryFolder();
    mkdirSync(join(cwd, 'package'));
    const all = { ...files, 'package.json': JSON.stringify({ name, version: '1.0.0', scripts }) };
    for (const [path, content] of Object.entries(all)) writeFileSync(join(cwd, 'package', path), content);
    create({ cwd, file: join(cwd, 'package.tgz'), gzip: true, sync: true }, ['package']);
    tarballs.set(name, readFileSync(join(cwd, 'package.tgz')));
  }
  const downloads = () => registry.requests.map(({ path }) => path).filter((path) => path.endsWith('.tgz'));
  return Object.assign(registry, { publish, downloads, tarballs });
}
