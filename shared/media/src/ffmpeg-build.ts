import { chmod } from 'node:fs/promises';
import { runProcess } from './child-process.ts';

export interface FfmpegBuild {
  path: string;
  version: string;
  source: 'FFMPEG_PATH' | 'system' | 'packaged';
  /** The option that passes frames on as they are, which version 5.1 renamed. */
  passthrough: [string, string];
  /** What it lacks for each job. */
  lacks: Record<FfmpegJob, string[]>;
}

type Parts = Partial<Record<'encoder' | 'filter' | 'decoder' | 'demuxer' | 'muxer', string>>;

const SOUND: Parts = {
  encoder: 'libmp3lame pcm_f32le pcm_s16le',
  filter:
    'afade afftdn aformat apad aresample asetpts atempo atrim ebur128 equalizer highpass volume volumedetect',
  decoder: 'aac flac mp3 pcm_s16le pcm_s24le',
  demuxer: 'flac mov mp3 wav',
  muxer: 'f32le mp3 null',
};
const PICTURES: Parts = {
  encoder: 'pgm png',
  filter: 'format scale',
  decoder: 'mjpeg png',
  demuxer: 'jpeg_pipe png_pipe',
  muxer: 'image2pipe',
};
const VIDEO: Parts = {
  encoder: 'aac libx264 mjpeg rawvideo',
  filter:
    'aformat apad asetpts atrim boxblur color crop fps framerate null overlay setpts setsar split trim volumedetect zoompan',
  decoder: 'aac h264 mp3',
  demuxer: 'concat mov mp3',
  muxer: 'framecrc mp4 null rawvideo',
};

/** Everything that each job passes to FFmpeg. */
const NEEDS = {
  sound: [SOUND],
  pictures: [PICTURES],
  video: [PICTURES, VIDEO],
  'burnt captions': [PICTURES, VIDEO, { filter: 'ass' }],
} satisfies Record<string, Parts[]>;

export type FfmpegJob = keyof typeof NEEDS;
export const FFMPEG_JOBS = Object.keys(NEEDS) as FfmpegJob[];

const PROBE_MS = 20_000;
/** Only a build that was configured so can lack what needs no outside library. */
const IS_STRIPPED = /--disable-(everything|all|decoder|demuxer|muxer)/;

export async function packagedBuild(): Promise<FfmpegBuild> {
  const { path } = (await import('@ffmpeg-installer/ffmpeg')).default;
  // Its own install script does this, but npm may have been told not to run scripts.
  await chmod(path, 0o755).catch(() => {});
  return inspectBuild(path, 'packaged');
}

export async function inspectBuild(path: string, source: FfmpegBuild['source']): Promise<FfmpegBuild> {
  async function ask(...args: string[]): Promise<string> {
    return String(
      (await runProcess('FFmpeg', path, args, { signal: new AbortController().signal, timeoutMs: PROBE_MS }))
        .stdout,
    );
  }
  const banner = await ask('-version');
  const version = /^ffmpeg version (\S+)/.exec(banner)?.[1];
  if (!version) throw new Error(`${path} is not FFmpeg`);

  const kinds: Array<keyof Parts> = [
    'encoder',
    'filter',
    ...(IS_STRIPPED.test(banner) ? (['decoder', 'demuxer', 'muxer'] as const) : []),
  ];
  const listed = await Promise.all(
    kinds.map(async (kind) => namesIn(await ask('-hide_banner', `-${kind}s`))),
  );
  const lacking = (needs: Parts[]): string[] =>
    kinds.flatMap((kind, index) =>
      needs
        .flatMap((parts) => parts[kind]?.split(' ') ?? [])
        .flatMap((name) => (listed[index]?.has(name) ? [] : `the ${kind} ${name}`)),
    );
  // A nightly build's version is no number, but its libraries' are.
  const [, major = 0, minor = 0] = /^libavformat +(\d+)\. *(\d+)/m.exec(banner)?.map(Number) ?? [];
  const isOld = major > 0 && (major < 59 || (major === 59 && minor < 27));
  return {
    path,
    version,
    source,
    passthrough: isOld ? ['-vsync', '0'] : ['-fps_mode', 'passthrough'],
    lacks: Object.fromEntries(FFMPEG_JOBS.map((job) => [job, lacking(NEEDS[job])])) as FfmpegBuild['lacks'],
  };
}

/** Each line of a list is some flags, and then the names. */
function namesIn(list: string): Set<string> {
  return new Set(
    Array.from(list.matchAll(/^ +[A-Zd.]+(?: d)? +([\w,]+)/gm), ([, names = '']) => names.split(',')).flat(),
  );
}
