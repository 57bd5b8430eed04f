import {
  type Agent,
  type AgentResult,
  composeBed,
  defineAgent,
  importBed,
  importRead,
  masterAd,
  PROFILES,
} from '@backline/contracts';
import { type AdTask, completeBrief } from './brief.ts';
import { planFit, type Slot, type Tempo } from './fit.ts';
import { cannotFit, gapWarnings } from './fit-advice.ts';
import { type AdInput, adInput } from './input.ts';
import { readPlainBrief } from './plain-brief.ts';
import { recordVoices } from './reads.ts';
import { deliver } from './report.ts';

export { adInput };

/** Recorders often label sound with its container's video type. */
const SOUND = ['audio/*', 'video/*', 'application/ogg'];

export function createAdAgent({ maxTempo }: { maxTempo: Tempo }): Agent<typeof adInput> {
  return defineAgent({
    name: 'ad',
    title: 'Backline radio ad',
    description:
      'Turns a brief into a radio ad of 6 to 60 seconds: script, voice, legal read and music, mastered to a delivery profile and measured.',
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
      read: { description: 'Your own recording of the script', mediaTypes: SOUND, replaces: 'copy' },
      music: { description: 'Your own music', mediaTypes: SOUND, replaces: 'music' },
    },
    fromText: readPlainBrief,
    run: (input, task) => makeAd(input, task, maxTempo),
  });
}

async function makeAd(input: AdInput, task: AdTask, maxTempo: Tempo): Promise<AgentResult> {
  const brief = await completeBrief(input, task);
  const { duration: seconds, profile, tone, business } = brief;
  const { read: readFile, music: musicFile } = task.files;
  const format = { seconds, sampleRate: PROFILES[profile].sampleRate };
  const slot: Slot = { seconds, maxTempo, hasMusic: Boolean(musicFile) || brief.music === 'auto' };

  // Whatever can be refused is checked before any provider is called.
  const [recording, ownBed] = await Promise.all([
    readFile && task.step(importRead, { file: readFile }),
    musicFile && task.step(importBed, { ...format, file: musicFile }),
  ]);
  const [{ main, legal }, bed] = await Promise.all([
    recordVoices(task, { input, brief, slot }, recording),
    ownBed ?? (slot.hasMusic ? task.step(composeBed, { ...format, tone, seed: business }) : undefined),
  ]);

  const plan = planFit({ main: main.take, legal: legal?.take }, slot);
  if (!plan) throw cannotFit(main, legal, slot);

  const tags = { title: brief.name, artist: business };
  const mastered = await task.step(masterAd, {
    seconds,
    profile,
    main: plan.main,
    legal: plan.legal,
    bed: bed?.file,
    tags,
    startDate: brief.startDate,
    endDate: brief.endDate,
  });
  return deliver(task, { brief, main, legal, bed, plan, mastered, warnings: gapWarnings(plan, slot) });
}
