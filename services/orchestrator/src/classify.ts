import { asksForACampaign } from '@backline/brief';
import { type AskAtOnce, showsCrisis } from '@backline/contracts';
import { z } from 'zod';
import { isOrder, OFFER, PRICES } from './reply.ts';
import { productsNamed, route } from './route.ts';

const WANTS = {
  unclear: 'You cannot tell.',
  nothing:
    'It orders nothing: a greeting, thanks, a complaint, a refusal, small talk, or a question about this service or about work already ordered.',
  price: 'It only asks what something costs.',
  ad: 'A radio ad, or anything that is to promote a business on air. A forwarded brief or ad copy counts.',
  campaign: 'A radio campaign: several ads that share a jingle.',
  song: 'A song, a jingle or other music, with no video.',
  script: 'Only the script or storyboard of a video.',
  picture: 'One picture.',
  audience: 'Profiles of the likely customers of a business.',
  mood: 'The writer says how they feel, or asks what to watch, read or listen to.',
  video: 'A music video. A bare description of a scene or a story counts.',
};

/** People talking, as no bare description of a scene does. */
const TALK =
  /\b(?:i|i['’]?m|ive|you|u|your|me|please|pls)\b|\b(?:this|that|it|one|these|voice) (?:is|was|are|were|sounds?|sounded|isn['’]?t|didn['’]?t|doesn['’]?t)\b|^(?:stop|unsubscribe|have a|need|want)\b|\?\s*$/i;

const UNSURE =
  'I am not sure what to make of that, so nothing was made or charged. To order, name the product, as in "a music video of…", "a 30 second ad for…" or "a song about…".';

const answer = z.object({ wants: z.enum(Object.keys(WANTS) as Array<keyof typeof WANTS>) });

const INSTRUCTIONS = [
  'A message has come to a studio that makes things for a fee. Say what its writer wants now. A polite question, such as "Can you make me a spot?", is an order.',
  ...Object.entries(WANTS).map(([name, meaning]) => `- ${name}: ${meaning}`),
].join('\n');

/** A plain order for one product needs no model, and a person in danger must not wait for one. */
export async function classify(
  text: string,
  ask: AskAtOnce,
): Promise<{ agent: string } | { reply: string } | undefined> {
  const named = productsNamed(text).length;
  if (text === '' || showsCrisis(text) || asksForACampaign(text) || (isOrder(text) && named === 1))
    return undefined;
  const { wants = 'unclear' } =
    (await ask({ instructions: INSTRUCTIONS, material: { message: text }, answer })) ?? {};
  switch (wants) {
    case 'unclear': {
      // A video is the dearest thing to make on a guess.
      const isGuess = named === 0 && route({ text, fields: {} }) === undefined;
      return isGuess && TALK.test(text) ? { reply: UNSURE } : undefined;
    }
    case 'nothing':
      return { reply: OFFER };
    case 'price':
      return { reply: PRICES };
    case 'picture':
      return { agent: 'visual' };
    case 'video':
      return { agent: 'orchestrator' };
    default:
      return { agent: wants };
  }
}
