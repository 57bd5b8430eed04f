import {
  type AdInput,
  adFieldsIn,
  adInput,
  FLYER_INPUT,
  fieldsInAnswer,
  lengthsOf,
  understand,
} from '@backline/brief';
import {
  type Agent,
  type AgentResult,
  defineAgent,
  importRead,
  readFlyer,
  SOUND_TYPES,
  speak,
  understandBrief,
  writeAdScript,
} from '@backline/contracts';
import { type AdTask, completeBrief } from './brief.ts';
import { fitReads, forEachCut, importMusic, makeCut } from './cut.ts';
import { deliver } from './deliver.ts';
import { deliverDraft, getApproval } from './deliver-draft.ts';
import { chooseDj } from './dj.ts';
import { draftCut, mayNotFit } from './draft.ts';
import { estimateAd } from './estimate.ts';
import { consultFlyer } from './flyer.ts';
import type { Job, Settings, Tasks } from './job.ts';

export function createAdAgent(settings: Settings): Agent<typeof adInput> {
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
    // Nothing goes on air unasked, and revising a draft makes the ad.
    uninherited: ['networkActive', 'draft', 'approved'],
    approvals: ['approved'],
    // A DJ or an audience is replaced whole, where other maps add up.
    displaces: { duration: ['cuts'], dj: ['dj'], audience: ['audience'], brief: ['airUnsure'] },
    recalls: [understandBrief, readFlyer, writeAdScript, speak],
    quantity: (input) => lengthsOf(input).length,
    estimate: estimateAd,
    fromText: adFieldsIn,
    textField: 'brief',
    fromAnswer: fieldsInAnswer,
    run: (input, task) => makeAd(input, task, settings),
  });
}

async function makeAd(given: AdInput, task: AdTask, settings: Settings): Promise<AgentResult> {
  const dj = chooseDj(given.dj);
  const { read } = task.files;
  const importBeds = (input: AdInput) =>
    Promise.all(lengthsOf(input).map((seconds) => importMusic(task, input, seconds)));

  // Whatever can be refused is checked before any provider is called.
  const [recording] = await Promise.all([read && task.step(importRead, { file: read }), importBeds(given)]);
  const { input, ...reading } = await understand(given, task, { hasLengths: true });
  const ownBeds = await importBeds(input);
  const brief = await completeBrief(input, task, { ...reading, dj, flyer: await consultFlyer(task, input) });
  const order = { input, brief, settings, recording };

  const drafts = input.draft || input.approve ? await forEachCut(task, order, draftCut) : [];
  if (input.draft) return deliverDraft(task, brief, drafts);
  if (input.approve) await getApproval(task, brief, drafts);
  const eachCut = <Result>(
    work: (tasks: Tasks, job: Job, index: number) => Promise<Result>,
  ): Promise<Result[]> =>
    forEachCut(task, order, (tasks, job, index) =>
      work(tasks, { ...job, approved: drafts[index]?.script }, index),
    );

  // Music is bought beside the voice only if every cut should fit. Otherwise the reads must first prove that they do.
  if ((await eachCut(mayNotFit)).includes(true)) await eachCut(fitReads);
  const cuts = await eachCut((tasks, job, index) => makeCut(tasks, job, ownBeds[index]));
  return deliver(task, brief, cuts);
}
