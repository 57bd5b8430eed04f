import { basename, resolve } from 'node:path';
import { ConfigError } from '@backline/config';
import { messageOf, TaskError } from '@backline/contracts';
import { type Output, ProcessError, type RunOptions, runProcess } from './child-process.ts';
import { type FfmpegBuild, type FfmpegJob, inspectBuild, packagedBuild } from './ffmpeg-build.ts';

const MAX_MEGABYTES = 2048;

export const PACKAGED_WARNING =
  'The packaged FFmpeg dates from 2018 and has had no security fixes since. Before strangers may upload files, install a current FFmpeg.';

/** FFmpeg's words for a command that it cannot run, whatever the file. */
const CANNOT_RUN =
  /^(?:\[[^\]\n]*\] )*(?:No such filter|Unknown (?:encoder|(?:input|output) format)|Unrecognized option|Option \S+ not found|Error (?:applying|setting) option|Requested output format).*|^.*error while loading shared libraries.*|^dyld\b.*/m;
const MACHINE_FAILED =
  /(?:No space left on device|Cannot allocate memory|Permission denied|Too many open files|Resource temporarily unavailable)$/m;

/** The builds that may be used, in order. Each is inspected once, and only if those before it will not do. */
type Candidates = Array<() => Promise<FfmpegBuild>>;

/** Runs FFmpeg from an argument array. Users' text goes only into arguments that FFmpeg does not parse. */
export class Ffmpeg {
  #candidates: Candidates;
  #job: FfmpegJob = 'sound';

  /** @param setting a path, `packaged`, or nothing for the system's FFmpeg wherever that can do the job. */
  constructor(setting: string | undefined) {
    this.#candidates = candidatesFor(setting).map((inspect) => {
      let build: Promise<FfmpegBuild> | undefined;
      return () => (build ??= inspect());
    });
  }

  /** The same builds, for another job than sound. */
  for(job: FfmpegJob): Ffmpeg {
    const other = new Ffmpeg(undefined);
    [other.#candidates, other.#job] = [this.#candidates, job];
    return other;
  }

  /** The first build that can do the job. */
  async build(): Promise<FfmpegBuild> {
    const reasons: string[] = [];
    for (const candidate of this.#candidates) {
      const build = await candidate().catch((error: unknown) => {
        if (error instanceof ConfigError) throw error;
        reasons.push(messageOf(error));
      });
      const lacks = build?.lacks[this.#job] ?? [];
      if (build && lacks.length === 0) return build;
      if (build)
        reasons.push(
          `${build.path} lacks ${lacks.slice(0, 4).join(', ')}${lacks.length > 4 ? ' and more' : ''}`,
        );
    }
    const remedy =
      this.#candidates.length > 1
        ? 'Install a full build of FFmpeg'
        : 'Unset FFMPEG_PATH, or name a full build in it';
    throw new TaskError(`This server's FFmpeg cannot make ${this.#job}: ${reasons.join('; ')}. ${remedy}.`);
  }

  async run(args: string[], options: RunOptions, logLevel: 'error' | 'info' = 'error'): Promise<Output> {
    const { path, version } = await this.build();
    return runProcess(
      'FFmpeg',
      path,
      ['-nostdin', '-hide_banner', '-nostats', '-y', '-v', logLevel, ...args],
      // Whatever is confined to its formats came from a user or a provider.
      args.includes('-format_whitelist') ? { maxMegabytes: MAX_MEGABYTES, ...options } : options,
    ).catch((error: unknown) => {
      if (!(error instanceof ProcessError)) throw error;
      // Neither of these is the fault of a file, so neither may look like it to the caller.
      const unable = CANNOT_RUN.exec(error.log)?.[0];
      if (unable) throw new UnableError(version, unable);
      throw MACHINE_FAILED.test(error.log) ? new Error(error.message) : error;
    });
  }
}

/** Not a `TaskError`, which would have a provider's result thrown away and bought again. */
class UnableError extends Error {
  constructor(version: string, complaint: string) {
    super(
      `FFmpeg ${version} cannot run Backline's command (${complaint.trim().slice(0, 200)}). Name another build in FFMPEG_PATH, or set that to packaged, and retry the task.`,
    );
  }
}

function candidatesFor(setting: string | undefined): Candidates {
  const explained = (what: string, inspect: () => Promise<FfmpegBuild>) => () =>
    inspect().catch((error: unknown) =>
      Promise.reject(new Error(`${what} does not run (${messageOf(error)})`)),
    );
  const packaged = explained('the packaged build', packagedBuild);
  if (setting === 'packaged') return [packaged];
  if (setting === undefined)
    return [explained("the system's", () => inspectBuild('ffmpeg', 'system')), packaged];
  // Steps run FFmpeg in their own folders, where a relative path would mean something else.
  const path = basename(setting) === setting ? setting : resolve(setting);
  return [
    () =>
      inspectBuild(path, 'FFMPEG_PATH').catch((error: unknown) => {
        throw new ConfigError(`FFMPEG_PATH does not work: ${messageOf(error)}. Correct it, or unset it.`);
      }),
  ];
}
