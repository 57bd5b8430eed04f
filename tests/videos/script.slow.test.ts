import { beforeEach, describe, expect, it } from 'vitest';
import { dataOf, download, reportOf, statusText } from '../support/a2a.ts';
import { serve } from '../support/backline.ts';
import { completion, startChat } from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';
import { gate } from '../support/gate.ts';

const BEATS = Array.from({ length: 50 }, (_, beat) => 0.25 + beat * 0.6);
const SONG = {
  idea: 'a lighthouse keeper waits out a storm',
  title: 'Beacon | <b>*lit*',
  lyrics: '[Verse]\nThe train is late\nThe sea is high\n[Chorus]\n[x](y) | `go`',
  duration: 30,
  beats: BEATS,
  clipLengths: [5, 10],
};

function expectShootable({ scenes, settings, characters }) {
  expect(scenes.map(({ start }) => start)).toEqual([0, ...scenes.slice(0, -1).map(({ end }) => end)]);
  expect(scenes.at(-1).end).toBe(30);
  for (const scene of scenes) {
    expect([0, ...BEATS]).toContain(scene.start);
    expect([5, 10]).toContain(scene.clipSeconds);
    expect(settings.map(({ name }) => name)).toContain(scene.setting);
    expect(characters.map(({ name }) => name)).toEqual(expect.arrayContaining(scene.characters));
    for (const field of ['shot', 'camera', 'lighting', 'transition', 'prompt'])
      expect(scene[field]).toMatch(/\w/);
  }
}

it('with no key, builds a storyboard from the lyrics, and a shot list in which text stays text', async () => {
  const { script } = await serve(await freshEnvironment());
  const task = await script.send(SONG);
  const written = dataOf(task, 'script');
  expectShootable(written);
  expect(written.scenes.find(({ lyrics }) => lyrics === 'The train is late').setting).toBe('The Railway');

  const list = String(await download(task, 'script.md'));
  expect(list).toContain('# Beacon \\| \\<b\\>\\*lit\\*');
  expect(list).toContain('\\[x\\](y) \\| \\`go\\` |');
  expect(list.match(/^\| \d+ \|/gm)).toHaveLength(written.scenes.length);
  const stamped = await script.send({
    idea: 'Dr. Who rides a train',
    lyrics: '[00:05]Hello\n[00:10]',
    duration: 15,
  });
  expect(dataOf(stamped, 'script')).toMatchObject({
    title: 'Dr. Who rides a train',
    scenes: [{ lyrics: '' }, { lyrics: 'Hello' }, { lyrics: '' }],
  });
  expect((await script.send({ idea: 'sea' })).status.state).toBe('input-required');
});

describe('with a model', async () => {
  const chat = await startChat();
  const { script } = await serve(await freshEnvironment(chat.env));
  const nameOf = ({ body }) => body.response_format.json_schema.name;
  const asked = () => chat.requests.map(nameOf);
  beforeEach(() => void chat.reset());

  it('runs the independent steps at once, and leaves the timing to code', async () => {
    const held = gate();
    chat.always = async (request) => void (nameOf(request) !== 'screenplay' && (await held.wait()));
    const sending = script.send(SONG);
    await expect.poll(() => asked().sort()).toEqual(['characters', 'scenes', 'screenplay', 'settings']);
    held.open();
    const task = await sending;
    expect(asked()).toHaveLength(5);
    expect(new Set(Object.values(reportOf(task).providers))).toEqual(new Set(['openai']));
    expectShootable(dataOf(task, 'script'));
  });

  it('asks again when a scene names someone who does not exist', async () => {
    chat.always = (request) => {
      if (nameOf(request) !== 'scenes') return undefined;
      chat.always = undefined;
      const scene = {
        setting: 'settings 1',
        characters: ['Nobody'],
        action: 'a',
        shot: 's',
        camera: 'c',
        lighting: 'l',
        transition: 't',
      };
      return completion({
        content: JSON.stringify({
          scenes: JSON.parse(request.body.messages[1].content).slots.map(() => scene),
        }),
      });
    };
    expectShootable(dataOf(await script.send(SONG), 'script'));
    expect(asked().filter((name) => name === 'scenes')).toHaveLength(2);
  });

  it("fails with a refusal's text, and a retry repeats only that step", async () => {
    chat.always = (request) =>
      nameOf(request) === 'prompts' ? completion({ refusal: 'Too stormy.' }) : undefined;
    const failed = await script.send(SONG);
    expect(statusText(failed)).toContain('Too stormy.');
    chat.reset();
    expectShootable(dataOf(await script.send({ revise: failed.id }), 'script'));
    expect(asked()).toEqual(['prompts']);
  });
});
