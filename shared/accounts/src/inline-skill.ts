import type { Config } from '@backline/config';
import type { Fields, Skill } from '@backline/contracts';
import type { Engine, InlineAnswer } from '@backline/engine';
import type { z } from 'zod';
import type { Caller, Scope } from './caller.ts';

export interface Customer {
  engine: Engine;
  caller: Caller;
  scope: Scope;
  origin: string;
}

/** A skill that the gateway answers by itself, at once and free. */
export interface InlineSkill {
  skill: Skill;
  input: z.ZodObject;
  /** The A2A extensions that it follows. */
  extensions?: object[];
  isOffered(config: Config): boolean;
  /** The skill's input, if a request that names no skill is plainly for this one. */
  recognise(fields: Fields, text: string): Fields | undefined;
  answer(customer: Customer, fields: Fields): InlineAnswer;
}
