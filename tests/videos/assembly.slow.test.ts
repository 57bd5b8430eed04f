import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ASPECTS, assembleVideo, FRAME_SIZES, TaskError } from '@backline/contracts';
import { expect, it } from 'vitest';
import { checkScenes } from '../../workers/render/src/video/check-scenes.ts';
import { THUMBNAIL_BYTES } from '../../workers/render/src/video/thumbnails.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import {
  box,
  boxesIn,
  coloursAt,
  decode,
  film,
  inkIn,
  nameOf,
  plain,
  statedSeconds,
  stretches,
} from '../support/picture.ts';
import { convert, describeEachBuild, tone, wav } from '../support/sound.ts';
import { stepRunner } from '../support/steps.ts';

const FRAME = 1 / 24;
const CYCLE = ['red', 'green', 'blue'];
const clips = Object.fromEntries([...CYCLE, 'black'].map((name) => [name, film(plain(name, 1.25))]));
const songOf = (seconds, level) => wav(tone(440, seconds, 44_100, level), 44_100);
const hasFontFor = (code) => spawnSync('fc-list', [`:charset=${code}`]).stdout?.length > 0;

describeEachBuild('with %s FFmpeg', (FFMPEG_PATH) => {
  const { run, store, read } = stepRunner({ FFMPEG_PATH });

  /** @param shots pairs of a clip and the time at which its scene ends. */
  async function assemble(shots, { song = songOf(shots.at(-1)[1]), ...rest } = {}) {
    const output = await run(assembleVideo, {
      title: 'Test',
      song: store(song),
      aspect: '1:1',
      scenes: shots.map(([clip, end], i) => ({ start: shots[i - 1]?.[1] ?? 0, end, clip: store(clip) })),
      captions: [],
      burnCaptions: false,
      ...rest,
    });
    return { ...output, mp4: read(output.video) };
  }
  /** Burns each text into one frame, after a first frame with none. */
  const burn = (texts, options) =>
    assemble(
      [
        [clips.blue, 0.1],
        [clips.blue, (texts.length + 3) * FRAME],
      ],
      {
        captions: texts.map((text, i) => ({ start: (i + 1) * FRAME, end: (i + 2) * FRAME, text })),
        burnCaptions: true,
        ...options,
      },
    );
  async function expectFailure(promise, message) {
    await expect(promise).rejects.toThrow(message);
    await expect(promise).rejects.toBeInstanceOf(TaskError);
  }

  it('keeps every cut of 37 clips of 1.01 s on its frame, and ends picture and sound together', async () => {
    const shots = Array.from({ length: 37 }, (_, i) => [clips[CYCLE[i % 3]], (i + 1) * 1.01]);
    const { mp4, cuts, measured, warnings, checks } = await assemble(shots);
    const due = shots.map((_, i) => Math.round(i * 1.01 * 24));
    expect(stretches(mp4)).toEqual(due.map((frame, i) => [CYCLE[i % 3], frame]));
    expect(cuts).toEqual(due);
    expect(measured.frames).toBe(897);
    const heard = decode(mp4, ['-vn', '-ac', '1', '-ar', '48000', '-f', 's16le']).length / 96_000;
    for (const seconds of [heard, ...statedSeconds(mp4)])
      expect(Math.abs(seconds - 897 * FRAME)).toBeLessThan(FRAME);
    expect(measured.audioSeconds).toBeCloseTo(heard, 1);
    expect(warnings).toEqual([]);
    expect(checks.map(({ name }) => name)).toContain('each scene shows its clip');
  });

  it('slows a short clip and holds its end, so that later cuts stay', async () => {
    const short = film(`${plain('red', 1)},${box('yellow', "enable='gte(n,16)'")}`);
    const { mp4, warnings } = await assemble([
      [short, 2],
      [clips.green, 2.5],
    ]);
    expect(stretches(mp4)).toEqual([
      ['red', 0],
      ['yellow', 20],
      ['green', 48],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/scene 1 .*of 2\.00 s.*slowed to 80%.*held/)]);
  });

  it('fills the slot of a clip whose last packets do not decode', async () => {
    const damaged = film(plain('red', 0.5), ['-c:v', 'png'], 'mov');
    for (let i = 0; i < 6; i++) {
      const at = damaged.lastIndexOf('PNG\r\n');
      damaged.fill(0, at, at + 16);
    }
    const { mp4, warnings } = await assemble([
      [damaged, 0.5],
      [clips.green, 0.75],
    ]);
    expect(stretches(mp4)).toEqual([
      ['red', 0],
      ['green', 12],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/scene 1 .*held/)]);
  });

  it('times scenes and clips of a single frame', async () => {
    const still = film(plain('yellow', 1), ['-frames:v', '1']);
    const ends = [1, 7, 8, 10, 16, 17].map((frame) => frame * FRAME);
    const order = [clips.red, still, clips.blue, clips.green, clips.red, clips.blue];
    const { mp4 } = await assemble(order.map((clip, i) => [clip, ends[i]]));
    expect(stretches(mp4).map(([, frame]) => frame)).toEqual([0, 1, 7, 8, 10, 16]);
    const packets = String(decode(mp4, ['-an', '-c', 'copy', '-f', 'framecrc'])).matchAll(
      /^0, +\S+ +(\d+)/gm,
    );
    const times = Array.from(packets, ([, pts]) => Math.round(pts / 512)).sort((a, b) => a - b);
    expect(times).toEqual(Array.from({ length: 17 }, (_, i) => i));
  });

  it('conforms clips of other formats, rates, ranges and colours, and drops their sound', async () => {
    const hd = `${plain('green', 0.5, '1280x720', 30)},scale=out_color_matrix=bt709`;
    const shots = [
      film(plain('blue', 0.5, '90x160', 60), ['-c:v', 'libvpx'], 'webm'),
      film(hd, ['-preset', 'ultrafast']),
      film(plain('red', 0.25, '64x48', 8), ['-c:v', 'mjpeg', '-q:v', '2'], 'avi'),
      film(
        `${plain('yellow', 9, '64x36', '30000/1001')}[out0];sine=3000:d=9[out1]`,
        ['-c:v', 'libx264'],
        'ts',
      ),
      film(`${plain('red', 0.5)},format=rgb24,scale=33:17`, ['-c:v', 'png'], 'mov'),
    ].map((clip, i) => [clip, (i + 1) / 4]);
    const { mp4, warnings } = await assemble(shots);
    expect(stretches(mp4)).toEqual(['blue', 'green', 'red', 'yellow', 'red'].map((name, i) => [name, 6 * i]));
    expect(warnings).toEqual([]);
    expect(statedSeconds(mp4)).toHaveLength(2);
  });

  it.each(ASPECTS)('covers %s without distortion, as a tagged file that starts fast', async (aspect) => {
    const { width, height } = FRAME_SIZES[aspect];
    // Its pixels are twice as wide as tall, so the box shows as a square.
    const clip = film(`${plain('green', 0.25, '320x360')},${box('white', '140:160:40:80')},setsar=2`);
    const title = `Don't wait; "50%" = 你好`;
    const { mp4, poster, measured } = await assemble([[clip, 0.25]], { aspect, title });
    expect(measured).toMatchObject({ width, height, frames: 6, frameRate: 24 });
    const square = inkIn(mp4, 3, width);
    expect(square.width / square.height).toBeCloseTo(1, 1);
    expect(stretches(mp4, 0, 0)).toEqual([['green', 0]]);
    expect(
      boxesIn(mp4)
        .map(({ type }) => type)
        .filter((type) => type !== 'free'),
    ).toEqual(['ftyp', 'moov', 'mdat']);
    for (const mark of ['avc1', 'mp4a', 'nclx\0\x01\0\x01\0\x01', title])
      expect(mp4.includes(mark), mark).toBe(true);
    expect(decode(read(poster), ['-pix_fmt', 'gray', '-f', 'rawvideo'])).toHaveLength(width * height);
  });

  it('takes the poster from the scene with most to see, in true colour and with no caption', async () => {
    const busy = film(`${plain('red', 0.5)},${box('blue', '0:4:64:6')}`);
    const { poster } = await assemble(
      [
        [clips.green, 0.25],
        [busy, 0.5],
      ],
      {
        captions: [{ start: 0, end: 1, text: 'Hello' }],
        burnCaptions: true,
      },
    );
    expect(coloursAt(read(poster)).map(nameOf)).toEqual(['red']);
    expect(inkIn(read(poster), 0, 720)).toBeUndefined();
  });

  it('escapes the WebVTT file, and burns nothing unless asked', async () => {
    const captions = [
      { start: 0.2, end: 9, text: 'a --> b\n\nR&B' },
      { start: 0, end: 0.2, text: "Don't wait: 50% off {\\b1} <i>" },
      { start: 0.1, end: 0.2, text: ' ' },
    ];
    const output = await assemble([[clips.blue, 0.25]], { captions });
    expect(String(read(output.captions))).toBe(
      "WEBVTT\n\n00:00:00.000 --> 00:00:00.200\nDon't wait: 50% off {\\b1} &lt;i&gt;\n\n00:00:00.200 --> 00:00:00.250\na --&gt; b\nR&amp;B\n",
    );
    expect(inkIn(output.mp4, 2, 720)).toBeUndefined();
  });

  it('burns text as typed, on its own frames, however much it looks like markup', async () => {
    const pieces = ["Don't", ' wait:', ' 50%', ' off', ' {\\b1}', ' <i>', ' \\N', ' [a];'];
    const texts = pieces.map((_, i) => pieces.slice(0, i + 1).join(''));
    const { mp4, warnings } = await burn(texts, { aspect: '16:9' });
    const inks = texts.map((_, i) => inkIn(mp4, i + 1, 1280));
    for (const [i, ink] of inks.entries()) {
      expect(ink.width - (inks[i - 1]?.width ?? 0), texts[i]).toBeGreaterThan(12 * pieces[i].length);
      expect(ink.height).toBeLessThan(48);
    }
    expect([inkIn(mp4, 0, 1280), inkIn(mp4, texts.length + 1, 1280)]).toEqual([undefined, undefined]);
    expect(warnings).toEqual([]);
  });

  it('keeps long captions inside the frame, with or without spaces', async () => {
    const { mp4 } = await burn(['The last train hums through the rain '.repeat(8), 'W'.repeat(70)]);
    for (const ink of [inkIn(mp4, 1, 720), inkIn(mp4, 2, 720)]) {
      expect(Math.min(ink.left, 720 - ink.right)).toBeGreaterThan(20);
      expect(ink.top).toBeGreaterThan(480);
      expect(ink.height).toBeGreaterThan(96);
    }
  });

  it('uses a system font for a script that Inter lacks, or warns of it', async () => {
    for (const [text, code] of [
      ['你好，世界', '4f60'],
      ['שלום', '5e9'],
    ]) {
      const { warnings } = await burn([text]);
      const warning = expect.stringMatching(new RegExp(`No font .*${text[0]}.*Install`));
      expect(warnings).toEqual(hasFontFor(code) ? [] : [warning]);
    }
  });

  it('fails on a black clip, even under captions, and passes night scenes and fades', async () => {
    const captions = [{ start: 0, end: 1, text: 'Words on black' }];
    const black = assemble(
      [
        [clips.red, 0.25],
        [clips.black, 0.5],
      ],
      { captions, burnCaptions: true },
    );
    await expectFailure(black, /^Scene 2 is black/);
    const dark = [
      plain('0x03040f', 0.25),
      `${plain('black', 0.25, '320x180')},${box('0x606060', '150:150:6:6')}`,
      `${plain('red', 0.25)},fade=in:2:3`,
    ];
    const { measured } = await assemble(dark.map((graph, i) => [film(graph), (i + 1) / 4]));
    expect(measured.frames).toBe(18);
  });

  it.each([
    ['a web page', Buffer.from('<html>Not found</html>')],
    ['only sound', convert(songOf(1), [], 'm4a')],
    ['cut off', clips.red.subarray(0, 200)],
    ['a playlist', Buffer.from('ffconcat version 1.0\nfile clip-1\n')],
  ])('names the scene whose clip is %s', async (_, clip) => {
    await expectFailure(
      assemble([
        [clips.red, 0.25],
        [clip, 0.5],
      ]),
      /clip of scene 2 holds no video/,
    );
  });

  it('fails on a song that is silent or no audio, and fits one of another length', async () => {
    const withSong = (song) => assemble([[clips.red, 0.5]], { song });
    await expectFailure(withSong(songOf(0.5, 0)), /song is silent/);
    await expectFailure(withSong(clips.red), /song holds no audio/);
    expect((await withSong(songOf(0.2))).warnings).toEqual([expect.stringMatching(/last 0\.30 s is silent/)]);
    expect((await withSong(convert(songOf(3), [], 'mp3'))).warnings).toEqual([
      expect.stringMatching(/cut at 0\.50 s/),
    ]);
  });

  it('refuses scenes with a gap, or shorter than a frame', async () => {
    const scenes = [{ start: 0.5, end: 1, clip: store(clips.red) }];
    await expectFailure(assemble([[clips.red, 1]], { scenes }), /Scene 1 starts at 0.5 s/);
    await expectFailure(
      assemble([
        [clips.red, 1],
        [clips.blue, 1.01],
      ]),
      /Scene 2 is shorter than a frame/,
    );
  });
});

it.each([
  ['a cut that is one frame late', [90, 90, 90, 200]],
  ['a missing frame', [90, 90, 200]],
])('the check of scenes catches %s', async (_, delivered) => {
  const folder = temporaryFolder();
  for (const [name, levels] of Object.entries({ delivered, 1: [90, 90], 2: [200, 200] })) {
    writeFileSync(
      join(folder, name),
      Buffer.concat(levels.map((level) => Buffer.alloc(THUMBNAIL_BYTES, level))),
    );
  }
  const scenes = [1, 2].map((number) => ({
    slot: { number, first: 2 * number - 2, frames: 2 },
    thumbnails: `${number}`,
  }));
  await expect(checkScenes(folder, 'delivered', scenes)).rejects.toThrow(/Scene 2 does not show its clip/);
});
