import { audienceInput } from '@backline/audience-agent';
import { moodInput } from '@backline/mood-agent';
import { Command } from 'commander';
import { checkEarly, helpFrom } from './common/agent-input.ts';
import { type MakeOptions, make, withMakeOptions } from './common/make.ts';

export function chatCommands(): Command[] {
  const help = helpFrom(audienceInput);
  return [
    new Command('audience')
      .description("Sketch a business's likely customers")
      .argument('<idea>', help('idea'))
      .option('--count <number>', help('count'))
      .action(async (idea: string, { count, ...options }: MakeOptions & { count?: string }) => {
        checkEarly(audienceInput, { idea, count });
        await make('audience', 'audience', { fields: { idea, count } }, options);
      }),
    new Command('mood')
      .description('Name a mood, with a direction for a song, and tracks, films, series and books for it')
      .argument('<feeling>', helpFrom(moodInput)('feeling'))
      .action(async (feeling: string, options: MakeOptions) => {
        checkEarly(moodInput, { feeling });
        await make('mood', 'mood', { fields: { feeling } }, options);
      }),
  ].map(withMakeOptions);
}
