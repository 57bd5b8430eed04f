import { type AdInput, adInput, FLYER_INPUT, lengthsOf, readPlainBrief } from '@backline/brief';
import { type Agent, type AgentResult, defineAgent, importRead, SOUND_TYPES } from '@backline/contracts';
import { type AdTask, completeBrief } from './brief.ts';
import { importMusic, makeCut } from './cut.ts';
import { deliver } from './deliver.ts';
import { chooseDj } from './dj.ts';
import type { Tempo } from './fit.ts';
import { consultFlyer } from './flyer.ts';

export function createAdAgent({ maxTempo }: { maxTempo: Tempo }): Agent<typeof adInput> {
  return defineAgent({
    name: 'ad',
    title: 'Backline radio ad',
    description:
      'Turns a brief or a flyer into a radio ad of 6 to 60 seconds: script, voice, legal read and music, mastered to a delivery profile and measured.',
    skills: [
      {
        id: 'create-radio-ad',
        tags: ['audio', 'advertising', 'radio'],
        examples: [
          'a 15 second ad for Acme: half price on Friday',
          "an energetic ad for Joe's Pizza: two large pies for $19.99. Legal: Limit one per customer.",
        ],
      },
    ],
    outputTypes: ['audio/mpeg', 'audio/wav', 'application/json'],
    input: adInput,
    files: {
      read: { description: 'Your own recording of the script', mediaTypes: SOUND_TYPES, replaces: 'copy' },
      music: { description: 'Your own music', mediaTypes: SOUND_TYPES, replaces: 'music' },
      flyer: FLYER_INPUT,
    },
    // Nothing goes on air unasked.
    uninherited: ['networkActive'],
    // A DJ or an audience is replaced whole, where other maps add up.
    displaces: { duration: ['cuts'], dj: ['dj'], audience: ['audience'] },
    quantity: (input) => lengthsOf(input).length,
    fromText: readPlainBrief,
    run: (input, task) => makeAd(input, task, maxTempo),
  });
}

async function makeAd(input: AdInput, task: AdTask, maxTempo: Tempo): Promise<AgentResult> {
  const dj = chooseDj(input.dj);
  const lengths = lengthsOf(input);
  const { read } = task.files;

  // Whatever can be refused is checked before any provider is called.
  const [recording, ownBeds] = await Promise.all([
    read && task.step(importRead, { file: read }),
    Promise.all(lengths.map((seconds) => importMusic(task, input, seconds))),
  ]);
  const brief = await completeBrief(input, task, { dj, flyer: await consultFlyer(task, input) });
  const cuts = await Promise.all(
    lengths.map((duration, index) =>
      makeCut(task, { input, brief: { ...brief, duration }, maxTempo, recording, ownBed: ownBeds[index] }),
    ),
  );
  return deliver(task, brief, cuts);
}
