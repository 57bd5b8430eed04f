import type { InlineSkill } from '@backline/accounts';
import { dataArtifact, fileArtifact, idParam, parseParams, RefusedError } from '@backline/contracts';
import { z } from 'zod';
import { findAdInScope, findLatestAd } from './ads.ts';
import { filesOf } from './cuts.ts';
import { summariseAd } from './write-ad.ts';

const input = z.object({
  job_id: idParam.optional().describe("The ad's id, or that of its task. By default, your latest ad"),
});

const ASKING =
  /^(?:[\w'’]+ ){0,4}status(?: (?:of|for|on|my|the|ad|job|task))*:? ([\da-f]{8}-[\da-f-]{27})\W*$/i;

const THE_AD = String.raw`(?:my|our|the) (?:\w+ ){0,2}(?:ad|advert|spot|commercial)`;
/** The whole of a short message, such as "is my ad ready yet?" or "any update on the bakery spot". */
const ASKING_OF_THE_LATEST = new RegExp(
  String.raw`^[^.!?:]{0,30}?\b(?:(?:is|did) ${THE_AD} (?:ready|done|finish\w*)|(?:where|how)(?:['’]?s| is) ${THE_AD}|(?:status of|update on|eta on|longer for|far along|checking in on) ${THE_AD})\b[^.!:\d]{0,30}$`,
  'i',
);

function versionNote({
  superseded_by: newer,
  network_active: isOn,
}: ReturnType<typeof summariseAd>): string | undefined {
  return newer ? `It is superseded by ad ${newer}${isOn ? ', and is still on the network' : ''}.` : undefined;
}

export const adStatus: InlineSkill = {
  skill: {
    id: 'get_ad_status',
    name: 'Ad status',
    description: 'Says how an ad is getting on, and gives its files once it is made. Free.',
    tags: ['advertising', 'status'],
    examples: ['status of 3f0c1b9e-7a52-4c1d-9e36-0b8f5d2a6c47'],
  },
  input,
  isOffered: () => true,
  recognise(fields, text) {
    const given = fields.job_id ?? fields.ad_id ?? fields.task_id ?? ASKING.exec(text.slice(0, 200))?.[1];
    // An id beside a brief is a caller's own label for the ad that it wants made.
    const isBrief = ['business', 'copy', 'brief', 'idea'].some((name) => name in fields);
    const isAsking = given !== undefined || ASKING_OF_THE_LATEST.test(text.slice(0, 200));
    return isAsking && !isBrief ? { job_id: given } : undefined;
  },
  answer({ caller, scope }, fields) {
    const { job_id } = parseParams(input, fields);
    return async (transaction) => {
      try {
        const ad =
          job_id === undefined
            ? await findLatestAd(transaction, scope.owner)
            : await findAdInScope(transaction, caller, scope, job_id);
        const summary = summariseAd(ad);
        return {
          state: 'completed',
          text: [`Ad ${summary.ad_id} is ${summary.status}.`, summary.message, versionNote(summary)]
            .filter(Boolean)
            .join(' '),
          artifacts: [
            dataArtifact('status', 'How the ad stands', summary),
            ...filesOf(ad).map((file) => fileArtifact(file, 'A file of the ad')),
          ],
        };
      } catch (error) {
        if (error instanceof RefusedError) return { state: 'rejected', text: error.message };
        throw error;
      }
    };
  },
};
