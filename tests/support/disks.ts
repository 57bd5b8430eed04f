// Disks of the tests' own, which can be filled or lose power. Mounting one takes root, on Linux.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  chmodSync,
  closeSync,
  openSync,
  rmSync,
  statfsSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { later, temporaryFolder } from './cleanup.ts';

function mount(...args) {
  const folder = temporaryFolder();
  execFileSync('mount', [...args, folder], { stdio: 'pipe' });
  later(() => execFileSync('umount', ['--lazy', folder]));
  return folder;
}

function works(...args) {
  const folder = temporaryFolder();
  return spawnSync('mount', [...args, folder]).status === 0 && spawnSync('umount', [folder]).status === 0;
}

function emptyImage(megabytes) {
  const image = join(temporaryFolder(), 'disk.img');
  writeFileSync(image, '');
  truncateSync(image, megabytes * 1e6);
  spawnSync('mkfs.ext4', ['-q', image]);
  return image;
}

export const canMount = () => works('-t', 'tmpfs', 'tmpfs');
export const canMountImages = () => works('-o', 'loop', emptyImage(8));

/** `leave` has another program take all of it but so many bytes, and `empty` gives that back. */
export function smallDisk(megabytes) {
  const folder = mount('-t', 'tmpfs', '-o', `size=${megabytes}m`, 'tmpfs');
  chmodSync(folder, 0o755);
  const filler = join(folder, 'filler');
  const room = () => statfsSync(folder).bavail * statfsSync(folder).bsize;
  function leave(bytes) {
    const [file, block] = [openSync(filler, 'a'), Buffer.alloc(2 ** 20)];
    try {
      while (room() > bytes) writeSync(file, block);
    } catch (error) {
      if (error.code !== 'ENOSPC') throw error;
    } finally {
      closeSync(file);
    }
  }
  return { folder, leave, empty: () => rmSync(filler, { force: true }) };
}

/** `afterPowerCut` mounts a copy of what has reached the device, and so lacks all that is only in the system's cache. */
export function journalledDisk(megabytes) {
  const image = emptyImage(megabytes);
  // The file system would otherwise write by itself every five seconds.
  const folder = mount('-o', 'loop,commit=600', image);
  function afterPowerCut() {
    const copy = join(temporaryFolder(), 'disk.img');
    execFileSync('cp', ['--sparse=always', image, copy]);
    return mount('-o', 'loop', copy);
  }
  return { folder, afterPowerCut };
}
