import { type Fitting, isGender } from '@backline/brief';
import { castVoice, type StepOutput } from '@backline/contracts';
import { announce } from '@backline/spoken';
import { type AdTask, scriptWording } from './brief.ts';
import { wishFor } from './dj.ts';
import type { Job } from './job.ts';
import { deliveredOfflineVoice } from './revision.ts';

export type Cast = StepOutput<typeof castVoice>;

export function chooseVoice(task: AdTask, { input, brief }: Job, isDraft?: true): Promise<Cast> {
  const { copy, business, legal, language, legalLanguage, pronunciations, verbatim } = brief;
  const passages = [
    { field: 'copy', text: scriptWording(copy, brief).spoken, language },
    { field: 'business', text: copy && !verbatim ? scriptWording(business, brief).spoken : '', language },
    {
      field: 'legal',
      text: announce(legal, { language: legalLanguage, pronunciations }).spoken,
      language: legalLanguage,
    },
  ];
  const voice = isGender(brief.voice) ? undefined : (brief.voice ?? brief.dj?.voice);
  return task.step(castVoice, {
    voice,
    wish: voice === undefined ? wishFor(brief) : undefined,
    offlineVoice: deliveredOfflineVoice(task, input),
    passages: passages.filter(({ text }) => text !== ''),
    isDraft,
  });
}

export function fittingOf({ brief, slot }: Job, { wordsPerSecond, maxWordsPerMinute }: Cast): Fitting {
  const voice = { wordsPerSecond, isPaced: maxWordsPerMinute !== undefined };
  return { seconds: slot.seconds, maxTempo: slot.maxTempo, tone: brief.tone, voice };
}
