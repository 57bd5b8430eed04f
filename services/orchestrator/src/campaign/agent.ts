import {
  campaignFieldsIn,
  cutCost,
  FLYER_INPUT,
  fieldsInAnswer,
  isGender,
  understand,
} from '@backline/brief';
import {
  type AgentResult,
  castVoice,
  defineAgent,
  readFlyer,
  type Skill,
  shorten,
  speak,
  understandBrief,
  writeAdScript,
} from '@backline/contracts';
import { keepsResultsOf } from '../keeps.ts';
import { findAudience } from './audience.ts';
import { checkFit } from './check-fit.ts';
import { deliverCampaign } from './deliver.ts';
import { CAMPAIGN_SECONDS, type CampaignInput, type CampaignTask, campaignInput } from './input.ts';
import { makeJingle } from './jingle.ts';
import { findSubject } from './subject.ts';

const DESCRIPTION =
  'Turns one brief or flyer into an audience, a jingle, and ads of 15, 30 and 60 seconds that share the jingle and a voice.';

export const campaignSkill: Skill = {
  id: 'create-campaign',
  name: 'Radio campaign',
  description: DESCRIPTION,
  tags: ['audio', 'advertising', 'campaign'],
  examples: ["a campaign for Joe's Pizza: two large pies for $19.99. Call 555-0142."],
};

export const campaignAgent = defineAgent({
  name: 'campaign',
  title: 'Backline campaign',
  description: DESCRIPTION,
  skills: [campaignSkill],
  outputTypes: ['audio/mpeg', 'audio/wav', 'application/json'],
  input: campaignInput,
  files: {
    flyer: FLYER_INPUT,
  },
  uninherited: ['networkActive'],
  displaces: { dj: ['dj'], audience: ['audience'], brief: ['airUnsure'] },
  recalls: [understandBrief, readFlyer, writeAdScript, speak],
  // The ads and the jingle.
  quantity: () => CAMPAIGN_SECONDS.length + 1,
  // The brief and the audience each take a call to the model.
  estimate: (_, prices) =>
    CAMPAIGN_SECONDS.reduce(
      (sum, seconds) => sum + cutCost(prices, seconds),
      2 * prices.text + prices.music(Math.max(...CAMPAIGN_SECONDS)),
    ),
  keeps: keepsResultsOf('text'),
  fromText: campaignFieldsIn,
  textField: 'brief',
  fromAnswer: fieldsInAnswer,
  run: makeCampaign,
});

async function makeCampaign(given: CampaignInput, task: CampaignTask): Promise<AgentResult> {
  const { input, understood, warnings } = await understand(given, task, { hasLengths: false });
  const { campaign, brief: text, airUnsure, ...brief } = input;
  const { flyer } = task.files;
  // A voice that does not exist is refused before the jingle is paid for.
  const voice = input.voice ?? (typeof input.dj === 'object' ? input.dj.voice : undefined);
  if (voice && !isGender(voice)) await task.step(castVoice, { voice, passages: [] });

  const subject = await findSubject(input, task);
  const listeners = await findAudience(input, subject, task);
  const [audience] = listeners.profiles;
  const name = input.name ?? `${shorten(subject.business, 110)} campaign`;
  const order = {
    fields: { ...brief, name, audience, cuts: CAMPAIGN_SECONDS },
    files: { ...(flyer && { flyer }) },
  };
  await checkFit(task, order);
  const jingle = await makeJingle(input, subject.business, audience, task);
  const ads = await task.call('ad', {
    fields: { ...order.fields, backtime: true },
    files: { music: jingle.file, ...order.files },
  });
  return deliverCampaign(task, { listeners, jingle, ads, understood, warnings });
}
