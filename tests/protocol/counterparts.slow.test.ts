import { expect, it } from 'vitest';
import { collect, frames } from '../support/a2a.ts';
import { serve } from '../support/backline.ts';
import { freshEnvironment } from '../support/environment.ts';

/** One agent alone, used as Nevermined's orchestrator uses theirs. */
async function counterpart(name) {
  const { url } = await serve(await freshEnvironment(), ['--only', name]);
  const get = async (path) => (await fetch(url + path)).json();
  const { skills } = await get('/.well-known/agent.json');
  async function make(words, metadata) {
    const params = {
      sessionId: 's1',
      message: { role: 'user', parts: [{ type: 'text', text: words }] },
      metadata,
    };
    const body = JSON.stringify({ jsonrpc: '2.0', id: 'r1', method: 'tasks/send', params });
    const { result } = await (await fetch(`${url}/tasks/send`, { method: 'POST', body })).json();
    const events = await collect(frames(await fetch(`${url}/tasks/${result.id}/notifications`)));
    const task = await get(`/tasks/${result.id}`);
    expect(task.status.state, JSON.stringify(task.status)).toBe('completed');
    expect(events.filter((event) => event.name === 'artifact')).toHaveLength(1);
    expect(task.artifacts).toHaveLength(1);
    return task.artifacts[0];
  }
  const parameters = skills[0].parameters.map((parameter) => parameter.name);
  return {
    make,
    parameters,
    ids: skills.map(({ id }) => id),
    others: (await fetch(`${url}/agents/ad/.well-known/agent.json`)).status,
  };
}

const typeAt = async (url) =>
  (await fetch(url, { headers: { range: 'bytes=0-0' } })).headers.get('content-type');

it('the song agent stands in for theirs', async () => {
  const { make, ids, parameters, others } = await counterpart('song');
  expect([ids, parameters, others]).toEqual([
    ['generate-song'],
    ['idea', 'title', 'tags', 'lyrics', 'duration'],
    404,
  ]);
  const song = await make('A slow waltz about lighthouses', {
    title: 'Beacon',
    tags: 'waltz, folk',
    duration: '10',
    stray: 1,
  });
  const facts = { title: 'Beacon', tags: ['waltz', 'folk'], duration: expect.closeTo(10, 1) };
  expect(song).toMatchObject({
    index: 0,
    metadata: facts,
    parts: [
      { type: 'audio' },
      { type: 'data', data: { ...facts, lyrics: expect.any(String), musicId: expect.any(String) } },
    ],
  });
  expect(await typeAt(song.parts[0].audioUrl)).toBe('audio/mpeg');
});

it('the script agent stands in for theirs', async () => {
  const { make, ids } = await counterpart('script');
  expect(ids).toEqual(['generate-script']);
  const script = await make('unused', {
    title: 'Beacon',
    tags: ['waltz'],
    idea: 'a lighthouse keeper',
    lyrics: 'The sea is high',
    duration: 20,
  });
  expect(script).toMatchObject({ name: 'Beacon', metadata: { genre_tags: ['waltz'], duration: 20 } });
  expect(script.parts.map(({ type, metadata }) => [type, metadata.name])).toEqual([
    ['text', 'scriptText'],
    ['inline-data', 'movieMetadata'],
    ['inline-data', 'extractedScenes'],
    ['inline-data', 'transformedScenes'],
  ]);
  const [movie, extracted, transformed] = script.parts.slice(1).map(({ data }) => JSON.parse(data));
  expect([extracted[0].startTime, extracted.at(-1).endTime, transformed.length]).toEqual([
    '00:00',
    '00:20',
    movie.total_scenes,
  ]);
  for (const { settingId, charactersInScene, duration } of transformed) {
    expect(movie.settings.map(({ id }) => id)).toContain(settingId);
    expect(movie.characters.map(({ name }) => name)).toEqual(expect.arrayContaining(charactersInScene));
    expect([5, 10]).toContain(duration);
  }
});

it('the visual agent stands in for theirs', async () => {
  const { make, ids, parameters } = await counterpart('visual');
  expect([ids, parameters.slice(0, 4)]).toEqual([
    ['image-generation', 'video-generation'],
    ['prompt', 'taskType', 'imageUrls', 'duration'],
  ]);
  const image = await make('a lighthouse at dusk', { taskType: 'text2image' });
  expect(image).toMatchObject({ parts: [{ type: 'image', url: image.metadata.url }] });
  const clip = await make('the lamp turns', {
    taskType: 'text2video',
    imageUrls: [image.metadata.url],
    duration: 1,
  });
  expect([clip.parts[0].type, await typeAt(clip.parts[0].url)]).toEqual(['video', 'video/mp4']);
});

it('the orchestrator stands in for theirs, and takes any prompt for a video', {
  timeout: 300_000,
}, async () => {
  const { make, ids } = await counterpart('orchestrator');
  expect(ids).toEqual(['music-video-orchestration', 'create-campaign', 'get_ad_status', 'replace_ad']);
  const video = await make('a song about night trains', { duration: 10, aspect: '1:1' });
  expect(video).toMatchObject({
    name: 'FinalVideo',
    parts: [{ type: 'video', description: expect.any(String) }],
  });
  expect(await typeAt(video.parts[0].videoUrl)).toBe('video/mp4');
});
