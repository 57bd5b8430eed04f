import { basename } from 'node:path';
import { TASK_STATES } from '@backline/contracts';
import type { AdBody, DjBody, FileBody } from '@backline/gateway/bodies';
import { Command, Option } from 'commander';
import { saveDownload } from '../files/save-download.ts';
import { table } from '../terminal/output.ts';
import { listing, overRest, type Paging, paged, route, type Shown } from './common/rest-command.ts';

interface ScheduleOptions {
  start?: string;
  end?: string;
  on?: boolean;
  off?: boolean;
}

/** Commands for what has been made. */
export function libraryCommands(parent: Command): Command[] {
  const group = (name: string, description: string): Command =>
    paged(new Command(name).description(description).copyInheritedSettings(parent));
  return [
    adsCommand(group('ads', 'List your ads')),
    filesCommand(group('files', "List your ads' files")),
    djsCommand(group('djs', 'List the DJs')),
  ];
}

function adsCommand(ads: Command): Command {
  overRest<Paging & { status?: string }>(
    ads.addOption(new Option('--status <state>', 'Only those in this state').choices(TASK_STATES)),
    (invocation) =>
      listing<AdBody>(
        invocation,
        { path: '/ads', name: 'ads', query: { status: invocation.options.status } },
        {
          ID: (ad) => ad.ad_id,
          NAME: (ad) => ad.ad_name,
          BUSINESS: (ad) => ad.business_name,
          STATUS: (ad) => ad.status,
          SECONDS: (ad) => ad.cuts.map((cut) => cut.duration_seconds).join(','),
          NETWORK: (ad) => (ad.network_active ? daysOf(ad) : ''),
          SUPERSEDED: (ad) => (ad.superseded_by ? `by ${ad.superseded_by}` : ''),
        },
      ),
  );
  const ofAd = (verb: string, description: string): Command =>
    ads.command(verb).description(description).argument('<ad>', 'The id of the ad, or of its task');

  overRest(ofAd('status', 'Say how an ad is getting on'), async ({ api, args, isFleeting }) =>
    describe(await api.call('GET', route`/ads/status/${args[0]}`), isFleeting),
  );

  const schedule = ofAd('schedule', "Set an ad's dates, and put it on the network or take it off")
    .option('--start <date>', 'The first day, such as 2027-03-01, or none')
    .option('--end <date>', 'The last day, or none')
    .addOption(new Option('--on', 'Put it on the network').conflicts('off'))
    .option('--off', 'Take it off');
  overRest<ScheduleOptions>(schedule, async ({ api, args, isFleeting, options: { start, end, on, off } }) => {
    const [start_date, end_date] = [start, end].map((day) => (day === 'none' ? null : day));
    return describe(
      await api.call('PATCH', route`/ads/${args[0]}`, {
        start_date,
        end_date,
        network_active: off ? false : on,
      }),
      isFleeting,
    );
  });

  overRest(
    ofAd('replace', 'Put a revised ad on the network in place of its earlier versions'),
    async ({ api, args, isFleeting }) =>
      describe(await api.call('POST', route`/ads/${args[0]}/replace`), isFleeting),
  );
  overRest(ofAd('cancel', 'Stop an ad'), async ({ api, args, isFleeting }) =>
    describe(await api.call('POST', route`/ads/${args[0]}/cancel`), isFleeting),
  );
  overRest(ofAd('delete', 'Delete an ad and its files'), async ({ api, args }) => [
    await api.call('DELETE', route`/ads/${args[0]}`),
    'Deleted.',
  ]);
  return ads;
}

function daysOf({ start_date, end_date }: AdBody): string {
  return `${start_date ?? 'any day'} to ${end_date ?? 'no end'}`;
}

function describe(ad: AdBody, isFleeting: boolean): Shown {
  const howToGet = (url: string): string =>
    isFleeting ? `backline files download ${ad.ad_id}/${basename(new URL(url).pathname)}` : url;
  const rows = [
    ['ad', `${ad.ad_name ?? ''} (${ad.ad_id})`.trim()],
    ['status', ad.status],
    ['task', ad.task_id],
    ['network', `${ad.network_active ? 'on' : 'off'}, ${daysOf(ad)}`],
    ...(ad.superseded_by ? [['superseded', `by ${ad.superseded_by}`]] : []),
    ...ad.earlier_on_network.map((id) => ['earlier', `${id} is still on the network`]),
    ...ad.cuts.flatMap((cut) =>
      cut.audio_url ? [[`${cut.duration_seconds} s`, howToGet(cut.audio_url)]] : [],
    ),
  ];
  return [ad, [table(rows), ad.message].filter(Boolean).join('\n')];
}

function filesCommand(files: Command): Command {
  overRest(files, (invocation) =>
    listing<FileBody>(
      invocation,
      { path: '/files', name: 'files' },
      { ID: (file) => file.id, TYPE: (file) => file.media_type, BYTES: (file) => file.bytes },
    ),
  );
  const ofFile = (verb: string, description: string): Command =>
    files.command(verb).description(description).argument('<id>', 'As listed: the ad, a slash, and the name');
  function pathOf(id = ''): string {
    const [ad, name] = id.split('/');
    if (ad && name) return route`/files/${ad}/${name}`;
    throw new Error("Give a file's id as `backline files` lists it, such as AD/ad.mp3.");
  }

  overRest<{ out?: string }>(
    ofFile('download', 'Save a file').option('--out <file>', 'A file or a folder (default: its name)'),
    async ({ api, args: [id = ''], options }) => {
      const bytes = Buffer.from(await (await api.open('GET', pathOf(id))).arrayBuffer());
      const path = await saveDownload(basename(id), bytes, options.out);
      return [{ path }, path];
    },
  );
  overRest(ofFile('delete', 'Delete one file, and keep its ad'), async ({ api, args }) => [
    await api.call('DELETE', pathOf(args[0])),
    'Deleted.',
  ]);
  return files;
}

function djsCommand(djs: Command): Command {
  return overRest(djs, (invocation) =>
    listing<DjBody>(
      invocation,
      { path: '/dj/list', name: 'djs' },
      { ID: (dj) => dj.id, NAME: (dj) => dj.name, TRAITS: (dj) => dj.traits.join(', ') },
    ),
  );
}
