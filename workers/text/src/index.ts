import type { Config } from '@backline/config';
import { handleStep, type StepHandler, writeAdScript } from '@backline/contracts';
import { describeProvider, withFallback } from '@backline/providers';
import { adScriptPrompt } from './ad-script-prompt.ts';
import { arrangeCopy } from './arrange-copy.ts';
import { askModel } from './ask-model.ts';

export function textSteps({ text: providers }: Pick<Config, 'text'>): StepHandler[] {
  return [
    handleStep(
      writeAdScript,
      (brief, context) =>
        withFallback(providers, context, async (provider) =>
          provider.name === 'offline'
            ? { script: arrangeCopy(brief) }
            : askModel(provider, adScriptPrompt(brief), context.signal),
        ),
      { variant: describeProvider(providers[0]) },
    ),
  ];
}
