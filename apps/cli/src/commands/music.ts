import { videoInput } from '@backline/orchestrator-agent';
import { scriptInput } from '@backline/script-agent';
import { songInput } from '@backline/song-agent';
import { Command } from 'commander';
import type { z } from 'zod';
import { readMediaFile, readTextFile } from '../files/user-files.ts';
import { checkEarly, helpFrom } from './common/agent-input.ts';
import { type MakeOptions, make, withMakeOptions } from './common/make.ts';
import { pairs } from './common/options.ts';

interface MusicOptions extends MakeOptions {
  title?: string;
  lyricsFile?: string;
  song?: string;
  scene?: Record<string, string>;
  revise?: string;
}

/** The three commands take the same description of a song. */
function musicCommand(name: string, agent: string, input: z.ZodObject, description: string): Command {
  const help = helpFrom(input);
  return new Command(name)
    .description(description)
    .argument('[idea]', help('idea'))
    .option('--title <text>', help('title'))
    .option('--tags <list>', help('tags'))
    .option('--lyrics-file <file>', help('lyrics'))
    .option('--duration <seconds>', help('duration'))
    .option('--revise <task>', 'Change or retry an earlier task, redoing only what is missing or changed')
    .action(async (idea: string | undefined, options: MusicOptions) => {
      const { out, json, server, lyricsFile, song, scene: scenes, ...rest } = options;
      const lyrics = lyricsFile === undefined ? undefined : await readTextFile('lyrics-file', lyricsFile);
      // An empty idea is asked for, and still marks a video's request as the orchestrator's own.
      const fields = { ...rest, idea: idea ?? (rest.revise ? undefined : ''), lyrics, scenes };
      checkEarly(input, fields);
      const files = song === undefined ? undefined : { song: await readMediaFile('song', song) };
      await make(agent, rest.title || idea || name, { text: idea, fields, files }, { out, json, server });
    });
}

export function musicCommands(): Command[] {
  const help = helpFrom(videoInput);
  return [
    musicCommand('song', 'song', songInput, 'Make a song: an MP3, its timed lyrics and a report'),
    musicCommand(
      'script',
      'script',
      scriptInput,
      "Write a music video's shooting script, as JSON and Markdown",
    ),
    musicCommand('video', 'orchestrator', videoInput, 'Make a music video, with its song and script')
      .option('--song <file>', 'Your own track')
      .option('--aspect <ratio>', help('aspect'))
      .option('--burn-captions', help('burnCaptions'))
      .option('--no-burn-captions', 'Stop that, in a revision')
      .option(
        '--scene <number=prompt>',
        help('scenes', '; may be repeated'),
        pairs('7="a red train in the snow"', { mayBeEmpty: true }),
      )
      .option('--max-cost <dollars>', help('maxCost'))
      .option('--approve', help('approve'))
      .option('--approved', 'Say yes beforehand to filming')
      .option('--approved-song', 'Say yes beforehand to a song and script past --max-cost'),
  ].map(withMakeOptions);
}
