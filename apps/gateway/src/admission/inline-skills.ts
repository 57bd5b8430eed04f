import { type Customer, type InlineSkill, purchaseCredits } from '@backline/accounts';
import { adStatus, makesAds, replaceAd } from '@backline/ads';
import type { Config } from '@backline/config';
import type { Agent, Fields, Message } from '@backline/contracts';
import type { InlineAnswer } from '@backline/engine';

const SKILLS = [adStatus, purchaseCredits, replaceAd];

/** They belong to the ad agent, and so also to any that stands in for it. */
function skillsAt(agent: Agent): InlineSkill[] {
  return makesAds(agent) || agent.route ? SKILLS : [];
}

export function offeredSkills(config: Config, agent: Agent): InlineSkill[] {
  return skillsAt(agent).filter((skill) => skill.isOffered(config));
}

export function inlineAnswerFor(
  customer: Customer,
  agent: Agent,
  message: Message<unknown>,
  metadata: Fields | undefined,
): InlineAnswer | undefined {
  const data = message.parts.flatMap((part) => (part.type === 'data' ? Object.entries(part.data) : []));
  const fields: Fields = Object.fromEntries(data);
  const all = { ...metadata, ...message.metadata, ...fields };
  const text = message.parts
    .flatMap((part) => (part.type === 'text' ? part.text : []))
    .join('\n')
    .trim();
  const named = all.skill ?? all.skill_id ?? all.skillId;
  for (const { skill, recognise, answer } of skillsAt(agent)) {
    // Metadata carries all sorts of things, so it counts only beside the skill's name.
    const found = recognise(named === skill.id ? all : fields, text);
    if (found || named === skill.id) return answer(customer, found ?? all);
  }
  return undefined;
}
