import { type Audience, type StoredFile, shorten, type Tone } from '@backline/contracts';
import { z } from 'zod';
import { dataIn, fileIn, providerIn, warningsIn } from '../results.ts';
import { CAMPAIGN_SECONDS, type CampaignInput, type CampaignTask } from './input.ts';

const STYLES: Record<Tone, string[]> = {
  friendly: ['acoustic', 'cheerful'],
  energetic: ['dance', 'upbeat'],
  professional: ['pop', 'bright', 'piano'],
  calm: ['ambient', 'gentle'],
  urgent: ['synthwave', 'fast'],
  playful: ['funk', 'happy'],
  luxurious: ['jazz', 'mellow'],
  dramatic: ['cinematic', 'dark'],
};

export interface Jingle {
  file: StoredFile;
  title: string;
  tags: string[];
  provider: string;
  warnings: string[];
}

const madeBy = z.object({ music: providerIn }).catch({ music: 'remote' });

/** Instrumental, since it plays under the announcer, and as long as the longest ad. */
export async function makeJingle(
  { tone }: CampaignInput,
  business: string,
  audience: Audience,
  task: CampaignTask,
): Promise<Jingle> {
  const style =
    !tone && audience.music?.length ? audience.music : STYLES[tone ?? audience.tone ?? 'friendly'];
  const tags = [...style, 'instrumental', 'radio jingle', 'clear ending'];
  const title = `${shorten(business, 70)} jingle`;
  const { artifacts } = await task.call('song', {
    fields: {
      idea: 'An instrumental radio jingle',
      title,
      tags,
      lyrics: '',
      duration: Math.max(...CAMPAIGN_SECONDS),
    },
    label: 'jingle',
  });
  const { providers, warnings } = dataIn(artifacts, 'report');
  return {
    file: { ...fileIn(artifacts, 'audio', 'song'), name: 'jingle.mp3' },
    title,
    tags,
    provider: madeBy.parse(providers).music,
    warnings: warningsIn.parse(warnings),
  };
}
