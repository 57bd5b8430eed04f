import type { InlineSkill } from '@backline/accounts';
import { dayIn } from '@backline/config';
import { dataArtifact, idParam, parseParams, RefusedError } from '@backline/contracts';
import { z } from 'zod';
import { findAdInScope } from './ads.ts';
import { replaceEarlier } from './change-ad.ts';
import { summariseAd } from './write-ad.ts';

const input = z.object({ replace_with: idParam.describe("The revised ad's id, or that of its task") });

const ASKING = /^\W?replace with ([\da-f]{8}-[\da-f-]{27})\W*$/i;

export const replaceAd: InlineSkill = {
  skill: {
    id: 'replace_ad',
    name: 'Replace an ad',
    description: 'Puts a revised ad on the network in place of its earlier versions. Free.',
    tags: ['advertising', 'network'],
    examples: ['replace with 3f0c1b9e-7a52-4c1d-9e36-0b8f5d2a6c47'],
  },
  input,
  isOffered: () => true,
  recognise(fields, text) {
    const given = fields.replace_with ?? ASKING.exec(text.slice(0, 200))?.[1];
    return given === undefined ? undefined : { replace_with: given };
  },
  answer({ engine, caller, scope }, fields) {
    const { replace_with: wanted } = parseParams(input, fields);
    return async (transaction) => {
      try {
        const ad = await findAdInScope(transaction, caller, scope, wanted);
        await replaceEarlier(transaction, ad, dayIn(engine.config.timeZone));
        const summary = summariseAd(await findAdInScope(transaction, caller, scope, ad.taskKey));
        return {
          state: 'completed',
          text: `Ad ${summary.ad_id} is on the network, and its earlier versions are off it.`,
          artifacts: [dataArtifact('status', 'How the ad stands', summary)],
        };
      } catch (error) {
        if (error instanceof RefusedError) return { state: 'rejected', text: error.message };
        throw error;
      }
    };
  },
};
