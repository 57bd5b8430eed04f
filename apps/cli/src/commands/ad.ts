import { existsSync } from 'node:fs';
import { adInput, asksForACampaign, asksForAnAd } from '@backline/brief';
import type { Request } from '@backline/client';
import { InputError } from '@backline/contracts';
import { Command, Option } from 'commander';
import { readMediaFile, readTextFile } from '../files/user-files.ts';
import { checkEarly, helpFrom } from './common/agent-input.ts';
import { type MakeOptions, make, withMakeOptions } from './common/make.ts';
import { pairs } from './common/options.ts';

interface AdOptions extends MakeOptions {
  business?: string;
  copy?: string;
  copyFile?: string;
  briefFile?: string;
  read?: string;
  pdf?: string;
  music?: string;
  pronounce?: Record<string, string>;
  audience?: string;
  revise?: string;
}

const help = helpFrom(adInput);

export function adCommand(): Command {
  return briefCommand('ad', 'Make a radio ad: an MP3, a WAV master and a report')
    .addOption(
      new Option('--read <audio>', 'Your own recording, in place of the copy').conflicts([
        'copy',
        'copyFile',
      ]),
    )
    .option('--duration <seconds>', help('duration'))
    .addOption(new Option('--cuts <lengths>', help('cuts')).conflicts('duration'))
    .option('--music <auto|none|file>', help('music', ', or your own file'))
    .option('--backtime', help('backtime'))
    .option('--verbatim', help('verbatim'))
    .option('--draft', help('draft'))
    .option('--approve', help('approve'))
    .option('--approved', 'Say yes to the script that --approve showed');
}

export function campaignCommand(): Command {
  return briefCommand('campaign', 'Make a campaign: an audience, a jingle, and ads of 15, 30 and 60 seconds');
}

function briefCommand(agent: 'ad' | 'campaign', description: string): Command {
  const command = new Command(agent)
    .description(description)
    .argument('[name]', `${help('name')}; or the whole brief in a sentence`)
    .option('--brief-file <file>', "The client's own words, such as an email, from a text or Word file")
    .option('--air-unsure <yes|no>', help('airUnsure'))
    .option('--business <text>', help('business'))
    .addOption(new Option('--copy <text>', help('copy')).conflicts('copyFile'))
    .option('--copy-file <file>', 'The copy, from a text or Word file')
    .option(
      '--pdf <file>',
      'A flyer, as a PDF, a Word file or a picture, which fills in the business, copy and legal text',
    )
    .option('--legal <text>', help('legal'))
    .option('--tone <tone>', help('tone'))
    .option('--audience <file>', 'The audience.json from `backline audience`, or one profile of it')
    .option('--voice <voice>', help('voice'))
    .option('--dj <id>', help('dj'))
    .option('--profile <profile>', help('profile'))
    .option('--language <tag>', help('language'))
    .option('--pronounce <word=sound>', help('pronunciations', '; may be repeated'), pairs('Nguyen=Win'))
    .option('--start-date <date>', help('startDate'))
    .option('--end-date <date>', help('endDate'))
    .option('--network-active', help('networkActive'))
    .option('--revise <task>', `Change an earlier ${agent}, redoing only what the change affects`);
  return withMakeOptions(command).action(async (name: string | undefined, options: AdOptions) => {
    const { out, json, server, ...brief } = options;
    await make(agent, name ?? brief.business ?? '', await toRequest(agent, name, brief), {
      out,
      json,
      server,
    });
  });
}

async function toRequest(
  agent: 'ad' | 'campaign',
  name: string | undefined,
  options: AdOptions,
): Promise<Request> {
  const { briefFile, copyFile, read, pdf, music, pronounce, audience, ...rest } = options;
  const musicFile = music !== undefined && !adInput.shape.music.safeParse(music).success ? music : undefined;
  const copy = copyFile === undefined ? options.copy : await readTextFile('copy-file', copyFile);
  // With no copy, the one argument is the brief, unless it reads as a title for a business or a flyer.
  const lacksCopy = [briefFile, copy, read, options.revise].every((value) => value === undefined);
  const hasSubject = options.business !== undefined || pdf !== undefined;
  const isAskedFor = agent === 'ad' ? asksForAnAd : asksForACampaign;
  const isSentence = lacksCopy && (!hasSubject || isAskedFor(name ?? ''));
  const fields = {
    ...rest,
    name: isSentence ? undefined : name,
    brief: briefFile && (await readTextFile('brief-file', briefFile)),
    copy,
    music: musicFile === undefined ? music : undefined,
    pronunciations: pronounce,
    audience: audience && (await readTextFile('audience', audience)),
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
