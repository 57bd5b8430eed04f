import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { installedFile } from '@backline/config';
import { temporaryFolder } from '../support/cleanup.ts';

/** The commit of each release, oldest first. Add one for every release, and never remove any. */
export const RELEASES = ['353187e'];

/** Builds a commit from this repository's history, and gives the path of its command. */
export function buildRelease(commit) {
  const folder = temporaryFolder();
  const archive = join(folder, 'source.tar');
  execFileSync('git', ['archive', '--output', archive, commit], { cwd: installedFile('.') });
  execFileSync('tar', ['-xf', archive], { cwd: folder });
  execFileSync('npm', ['ci', '--no-audit', '--no-fund', '--prefer-offline'], { cwd: folder, stdio: 'pipe' });
  return { folder, program: join(folder, 'dist/backline.js') };
}
