import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import packaged from '@ffmpeg-installer/ffmpeg';
import { temporaryFolder } from './cleanup.ts';

/**
 * A folder with an `ffmpeg` that stands for another build, and passes its work to the packaged one. `lacks` are left
 * out of its lists. It fails on any argument that matches `refuses`, and says `complaint`.
 */
export function otherFfmpeg({ lacks = [], refuses = 'nothing-at-all', complaint = '', isVersion9 = false }) {
  const folder = temporaryFolder();
  const real = `'${packaged.path}'`;
  const banner = isVersion9
    ? `| sed 's/^ffmpeg version [^ ]*/ffmpeg version 9.0/; s/^libavformat .*/libavformat    63.  1.100/'`
    : '';
  const script = `#!/bin/sh
case "$*" in
  -version) ${real} -version ${banner}; exit;;
  "-hide_banner -"*) ${real} "$@" | grep -vE ' (${[...lacks, 'nothing-at-all'].join('|')}) '; exit 0;;
  *${refuses}*) echo "${complaint}" >&2; exit 8;;
esac
for argument do
  shift
  [ "$argument" = -fps_mode ] && argument=-vsync
  set -- "$@" "$argument"
done
exec ${real} "$@"
`;
  writeFileSync(join(folder, 'ffmpeg'), script);
  chmodSync(join(folder, 'ffmpeg'), 0o755);
  return { path: join(folder, 'ffmpeg'), PATH: `${folder}:${process.env.PATH}` };
}
