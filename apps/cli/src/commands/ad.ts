import { existsSync } from 'node:fs';
import { adInput, asksForAnAd } from '@backline/ad-agent';
import { InputError } from '@backline/contracts';
import type { Request } from '@backline/gateway/client';
import { Command, Option } from 'commander';
import { checkEarly, helpFrom } from '../agent-input.ts';
import { type MakeOptions, make, withMakeOptions } from '../make.ts';
import { pairs } from '../options.ts';
import { readMediaFile, readTextFile } from '../user-files.ts';

interface AdOptions extends MakeOptions {
  business?: string;
  copy?: string;
  copyFile?: string;
  read?: string;
  pdf?: string;
  music?: string;
  pronounce?: Record<string, string>;
  revise?: string;
}

const help = helpFrom(adInput);

export function adCommand(): Command {
  const command = new Command('ad')
    .description('Make a radio ad: an MP3, a WAV master and a report')
    .argument('[name]', `${help('name')}; or the whole brief in a sentence`)
    .option('--business <text>', help('business'))
    .addOption(new Option('--copy <text>', help('copy')).conflicts(['copyFile', 'read']))
    .addOption(new Option('--copy-file <file>', 'The copy, from a text file').conflicts('read'))
    .option('--read <audio>', 'Your own recording, in place of the copy')
    .option('--pdf <file>', 'A flyer, as a PDF or an image, which fills in the business, copy and legal text')
    .option('--legal <text>', help('legal'))
    .option('--duration <seconds>', help('duration'))
    .addOption(new Option('--cuts <lengths>', help('cuts')).conflicts('duration'))
    .option('--tone <tone>', help('tone'))
    .option('--voice <voice>', help('voice'))
    .option('--dj <id>', help('dj'))
    .option('--music <auto|none|file>', help('music', ', or your own file'))
    .option('--profile <profile>', help('profile'))
    .option('--verbatim', help('verbatim'))
    .option('--language <tag>', help('language'))
    .option('--pronounce <word=sound>', help('pronunciations', '; may be repeated'), pairs('Nguyen=Win'))
    .option('--start-date <date>', help('startDate'))
    .option('--end-date <date>', help('endDate'))
    .option('--network-active', help('networkActive'))
    .option('--revise <task>', 'Change an earlier ad, redoing only what the change affects');
  return withMakeOptions(command).action(async (name: string | undefined, options: AdOptions) => {
    const { out, json, server, ...brief } = options;
    await make('ad', name ?? brief.business ?? '', await toRequest(name, brief), { out, json, server });
  });
}

async function toRequest(name: string | undefined, options: AdOptions): Promise<Request> {
  const { copyFile, read, pdf, music, pronounce, ...rest } = options;
  const musicFile = music !== undefined && !adInput.shape.music.safeParse(music).success ? music : undefined;
  const copy = copyFile === undefined ? options.copy : await readTextFile('copy-file', copyFile);
  // With no copy, the one argument is the brief, unless it reads as a title for a business or a flyer.
  const lacksCopy = [copy, read, options.revise].every((value) => value === undefined);
  const hasSubject = options.business !== undefined || pdf !== undefined;
  const isSentence = lacksCopy && (!hasSubject || asksForAnAd(name ?? ''));
  const fields = {
    ...rest,
    name: isSentence ? undefined : name,
    copy,
    music: musicFile === undefined ? music : undefined,
    pronunciations: pronounce,
  };

  checkEarly(adInput, fields);

  const files: Request['files'] = {};
  if (read !== undefined) files.read = await readMediaFile('read', read);
  if (pdf !== undefined) files.flyer = await readMediaFile('pdf', pdf);
  if (musicFile !== undefined) {
    if (!existsSync(musicFile))
      throw InputError.of('music', `must be auto, none or a file, and there is no file ${musicFile}.`);
    files.music = await readMediaFile('music', musicFile);
  }
  return { text: isSentence ? name : undefined, fields, files };
}
