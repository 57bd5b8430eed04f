import { ASPECTS, FRAME_SIZES, makeClip, makeImage } from '@backline/contracts';
import { describe, expect, it } from 'vitest';
import { fitText } from '../../workers/picture/src/cards/fit-text.ts';
import { fontsFor } from '../../workers/picture/src/cards/fonts.ts';
import { readScene } from '../../workers/picture/src/cards/read-scene.ts';
import { plainImage } from '../support/doubles/fal.ts';
import { convert, describeEachBuild } from '../support/sound.ts';
import { stepRunner } from '../support/steps.ts';

const offline = stepRunner({});

async function draw(prompt, card, { aspect = '1:1', seed = 1 } = {}) {
  const image = await offline.run(makeImage, { prompt, aspect, card, seed, references: [] });
  return { ...image, png: offline.read(image.file) };
}

const grey = (bytes, filter = 'null') =>
  convert(bytes, ['-vf', filter, '-pix_fmt', 'gray', '-f', 'rawvideo'], 'raw');
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Where the type is, as shares of the frame: only type is pure white over several pixels. */
function typeBox({ png, width, height }) {
  const box = { left: 1, right: 0, top: 1, bottom: 0 };
  const levels = grey(png);
  levels.forEach((level, index) => {
    if (level < 254 || levels[index + 3] < 254 || levels[index + 1] < 254) return;
    const [x, y] = [(index % width) / width, index / width / height];
    Object.assign(box, {
      left: Math.min(box.left, x),
      right: Math.max(box.right, x),
      top: Math.min(box.top, y),
      bottom: y,
    });
  });
  return box;
}

describe('scenes', () => {
  it.each([
    ['a forest by the sea', undefined, { places: ['forest', 'sea'], figures: 0 }],
    ['the sea by a forest', { text: 'city' }, { places: ['sea', 'forest', 'city'] }],
    ['synthwave, Night Trains', undefined, { places: ['railway', 'grid'], sky: 'night' }],
    [
      'aerial: a woman in training',
      { text: 'rain' },
      { places: [], shot: 'aerial', weather: 'rain', figures: 1 },
    ],
    ['Mara', { kind: 'character', text: '' }, { shot: 'close', figures: 1 }],
  ])('reads "%s"', (prompt, card, scene) => expect(readScene(prompt, card)).toMatchObject(scene));

  it('repeats for a seed, and changes with it', async () => {
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => draw('train', { text: '' }, { seed })),
    );
    expect([first.png.equals(again.png), first.png.equals(other.png)]).toEqual([true, false]);
  });

  it('follows the palette', async () => {
    const { png } = await draw('neon city', { text: '', palette: ['#002200', '#22aa44', '#ccffcc'] });
    const [red, green, blue] = convert(png, ['-s', '1x1', '-pix_fmt', 'rgb24'], 'rgb');
    expect(green).toBeGreaterThan(Math.max(red, blue) + 20);
  });

  it.each(['forest at night', 'space', 'bedroom'])('never leaves a %s near black', async (prompt) => {
    expect(mean(grey((await draw(prompt, { text: '', palette: ['#000000'] })).png))).toBeGreaterThan(35);
  });
});

describe('type', () => {
  it.each(ASPECTS)('stays inside the margins and above the captions at %s', async (aspect) => {
    for (const text of ['Wide awake on the midnight line '.repeat(12), 'W'.repeat(60)]) {
      const image = await draw('desert at dusk', { text, label: 'Chorus' }, { aspect });
      expect(image).toMatchObject(FRAME_SIZES[aspect]);
      const { left, right, top, bottom } = typeBox(image);
      expect(right - left).toBeGreaterThan(0.3);
      expect(Math.min(left, 1 - right, top)).toBeGreaterThan(0.08);
      expect(bottom).toBeLessThan(0.76);
    }
  });

  it('balances lines, and keeps typed breaks', () => {
    const room = { width: 200, height: 500, largest: 20, leading: 1 };
    const { lines } = fitText('aa bb cc dd ee ff gg hh\nii', room, (text) => text.length * 0.55);
    expect(lines).toEqual(['aa bb cc dd', 'ee ff gg hh', 'ii']);
  });

  it('shows markup as typed', async () => {
    const image = await draw('hills', {
      text: `Don't wait: 50% <off> & "more"\u0000\uffff`,
      label: '</text>',
    });
    expect(image.warnings).toEqual([]);
    const { widthOf } = fontsFor('');
    const face = { weight: 800, tracking: 0 };
    expect(widthOf('a<b/>&amp;', face)).toBeGreaterThan(widthOf('a&', face) * 3);
  });

  it('sets the prompt as a small caption when there is no card', async () => {
    const { top, bottom } = typeBox(await draw('THE DESERT AT DUSK'));
    expect(bottom - top).toBeGreaterThan(0.01);
    expect(bottom - top).toBeLessThan(0.05);
  });

  it('draws a script that Inter lacks, or says why not', async () => {
    const image = await draw('desert at dusk', { text: '你好，世界' });
    const { left, right } = typeBox(image);
    if (right - left < 0.3)
      expect(image.warnings).toEqual([expect.stringMatching(/No installed font has "你好/)]);
    else expect(image.warnings).toEqual([]);
  });
});

describeEachBuild('movement with %s FFmpeg', (FFMPEG_PATH) => {
  const steps = stepRunner({ FFMPEG_PATH });
  async function animate(still, prompt, seconds, aspect = '1:1') {
    const clip = await steps.run(makeClip, { prompt, aspect, seconds, seed: 1, image: steps.store(still) });
    return { ...clip, bytes: steps.read(clip.file) };
  }
  const marked = (width, height, box) =>
    convert(plainImage([0, 0, 0], width, height), ['-vf', `drawbox=${box}:white:fill`], 'png');

  it.each([
    [0.01, 1, '16:9'],
    [1.01, 25, '9:16'],
    [7 / 24, 7, '1:1'],
  ])('makes %d s into %d frames at %s, in the colour of an odd image', async (seconds, frames, aspect) => {
    const clip = await animate(plainImage([200, 60, 30], 333, 301, 'jpg'), '', seconds, aspect);
    expect(clip).toMatchObject({ seconds: frames / 24, ...FRAME_SIZES[aspect] });
    const { width, height } = FRAME_SIZES[aspect];
    const corners = convert(
      clip.bytes,
      ['-vf', `crop=2:2:${width - 2}:${height - 2}`, '-pix_fmt', 'rgb24'],
      'rgb',
    );
    expect(corners).toHaveLength(frames * 12);
    for (const [index, level] of [200, 60, 30].entries())
      expect(Math.abs(corners[index] - level)).toBeLessThan(7);
  });

  it.each([
    ['slow push in', 1],
    ['pull back', -1],
    ['pan left', 1],
  ])('moves evenly in every frame of a %s', async (prompt, direction) => {
    const { bytes } = await animate(marked(720, 720, '600:0:20:720'), prompt, 1.5);
    const rows = grey(bytes, 'crop=720:2:0:360');
    const centres = Array.from({ length: 36 }, (_, frame) => {
      const row = [...rows.subarray(frame * 1440 + 560, frame * 1440 + 660)];
      return mean(row.map((level, x) => level * x)) / mean(row);
    });
    const moves = centres.slice(1).map((centre, frame) => (centre - centres[frame]) * direction);
    expect(mean(moves)).toBeGreaterThan(0.1);
    for (const move of moves) expect(Math.abs(move - mean(moves))).toBeLessThan(0.12);
  });

  it('shows the whole of an image of another shape', async () => {
    const { bytes } = await animate(marked(640, 360, '4:0:12:360'), 'push in', 0.25, '9:16');
    expect(Math.max(...grey(bytes, 'crop=720:2:0:640').subarray(-720))).toBeGreaterThan(240);
  });
});
