import { scriptByRules } from '@backline/brief';
import type { Config } from '@backline/config';
import {
  designCharacters,
  designSettings,
  directScenes,
  type Fields,
  handleStep,
  openFlyer,
  readFlyer,
  readMood,
  type Step,
  type StepContext,
  type StepHandler,
  saveDocument,
  sketchAudience,
  speakFigures,
  understandBrief,
  writeAdScript,
  writePrompts,
  writeScreenplay,
  writeSong,
} from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { ModelStore } from '@backline/models';
import { type Attributed, describeProvider, withFallback } from '@backline/providers';
import { adScriptPrompt } from './ad/prompt.ts';
import { briefByModel, briefByRules } from './ad/sort-brief.ts';
import { figuresByModel } from './ad/speak-figures.ts';
import { type Ask, askModel } from './ask-model.ts';
import { audienceByModel } from './audience/by-model.ts';
import { audienceByRules } from './audience/by-rules.ts';
import { modelConsultant } from './consult-model.ts';
import { flyerByModel } from './flyer/by-model.ts';
import { flyerByOcr } from './flyer/by-ocr.ts';
import { open } from './flyer/open.ts';
import { moodByModel } from './mood/by-model.ts';
import { moodByRules } from './mood/by-rules.ts';
import { songByModel } from './song/by-model.ts';
import { songByRules } from './song/by-rules.ts';
import * as model from './storyboard/by-model.ts';
import * as rules from './storyboard/by-rules.ts';

export { modelAsker } from './consult-model.ts';
export { textTrials } from './trials.ts';

export function textSteps(
  { text: providers, limits, models }: Pick<Config, 'text' | 'limits' | 'models'>,
  ffmpeg: Ffmpeg,
): StepHandler[] {
  const store = new ModelStore(models);

  /** Every piece of writing can be done in two ways. */
  function writing<Input extends Fields, Written extends Fields>(
    step: Step<Input, Written & Pick<Attributed, keyof Attributed>>,
    byRules: (input: Input, context: StepContext) => Written | Promise<Written>,
    byModel: (input: Input, ask: Ask, context: StepContext) => Promise<Written>,
  ): StepHandler {
    return handleStep(
      step,
      (input, context) =>
        withFallback(providers, context, async (provider) =>
          provider.name === 'offline'
            ? byRules(input, context)
            : byModel(input, (prompt) => askModel(provider, prompt, context), context),
        ),
      { variant: describeProvider(providers[0]), limits: limits.text },
    );
  }

  return [
    writing(understandBrief, briefByRules, briefByModel),
    writing(speakFigures, ({ text }) => ({ spoken: text, warnings: [] as string[] }), figuresByModel),
    writing(writeAdScript, scriptByRules, (brief, ask) => ask(adScriptPrompt(brief))),
    handleStep(openFlyer, ({ file }, context) => open(file, context)),
    writing(
      readFlyer,
      (flyer, context) => flyerByOcr(flyer, ffmpeg.for('pictures'), store, context),
      flyerByModel,
    ),
    writing(sketchAudience, audienceByRules, audienceByModel),
    writing(readMood, moodByRules, moodByModel),
    writing(writeSong, songByRules, songByModel),
    writing(writeScreenplay, rules.screenplay, model.screenplay),
    writing(directScenes, rules.scenes, model.scenes),
    writing(designSettings, rules.settings, model.settings),
    writing(designCharacters, rules.characters, model.characters),
    writing(writePrompts, rules.prompts, model.prompts),
    modelConsultant(providers, limits.text),
    handleStep(saveDocument, async ({ name, mediaType, text }, { storeFile }) => ({
      file: await storeFile(name, mediaType, Buffer.from(text)),
    })),
  ];
}
