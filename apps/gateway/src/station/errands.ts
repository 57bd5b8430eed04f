import type { Caller, Scope } from '@backline/accounts';
import type { Config } from '@backline/config';
import type { Agent, Fields, Message, Skill } from '@backline/contracts';
import type { Engine, Errand } from '@backline/engine';
import type { z } from 'zod';
import { adStatus } from './ad-status.ts';
import { makesAds } from './ads.ts';
import { purchaseCredits } from './purchase.ts';
import { replaceAd } from './replace-ad.ts';

export interface Customer {
  engine: Engine;
  caller: Caller;
  scope: Scope;
  origin: string;
}

/** A skill that the gateway answers by itself, at once and free. */
export interface DeskSkill {
  skill: Skill;
  input: z.ZodObject;
  /** The A2A extensions that it follows. */
  extensions?: object[];
  isOffered(config: Config): boolean;
  /** The skill's input, if a request that names no skill is plainly for this one. */
  recognise(fields: Fields, text: string): Fields | undefined;
  errand(customer: Customer, fields: Fields): Errand;
}

const SKILLS = [adStatus, purchaseCredits, replaceAd];

/** They belong to the ad agent, and so also to any that stands in for it. */
function skillsAt(agent: Agent): DeskSkill[] {
  return makesAds(agent) || agent.route ? SKILLS : [];
}

export function offeredSkills(config: Config, agent: Agent): DeskSkill[] {
  return skillsAt(agent).filter((skill) => skill.isOffered(config));
}

export function errandFor(
  customer: Customer,
  agent: Agent,
  message: Message<unknown>,
  metadata: Fields | undefined,
): Errand | undefined {
  const data = message.parts.flatMap((part) => (part.type === 'data' ? Object.entries(part.data) : []));
  const fields: Fields = Object.fromEntries(data);
  const all = { ...metadata, ...message.metadata, ...fields };
  const text = message.parts
    .flatMap((part) => (part.type === 'text' ? part.text : []))
    .join('\n')
    .trim();
  const named = all.skill ?? all.skill_id ?? all.skillId;
  for (const { skill, recognise, errand } of skillsAt(agent)) {
    // Metadata carries all sorts of things, so it counts only beside the skill's name.
    const found = recognise(named === skill.id ? all : fields, text);
    if (found || named === skill.id) return errand(customer, found ?? all);
  }
  return undefined;
}
