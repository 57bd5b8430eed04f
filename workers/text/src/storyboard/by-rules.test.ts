import { expect, it } from 'vitest';
import { scenes, screenplay } from './by-rules.ts';

it('sets a video where its idea is, follows its lines, and keeps changing the view', () => {
  const lines = ['', 'The moon', 'The stars', 'The night', 'Night trains', 'Carry me', 'To you', ''];
  const premise = { idea: 'a song about night trains', title: '', tags: [], lyrics: lines.join('\n') };
  const slots = lines.map((lyrics) => ({ lyrics }));
  const directed = scenes({ ...screenplay({ premise }), slots });
  expect(directed.scenes.map(({ setting }) => setting.slice(4))).toEqual([
    'Railway',
    'Night Sky',
    'Night Sky',
    'City',
    'Railway',
    'Road',
    'Night Sky',
    'Railway',
  ]);
});
