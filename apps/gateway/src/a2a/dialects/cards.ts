import type { InlineSkill } from '@backline/accounts';
import { VERSION } from '@backline/config';
import type { Agent } from '@backline/contracts';
import { z } from 'zod';

export interface Offer {
  agent: Agent;
  url: string;
  needsKey: boolean;
  /** Skills that the gateway answers in the agent's name. */
  inlineSkills: readonly InlineSkill[];
  /** The agents that it may route to. */
  registry: readonly Agent[];
}

/** Each in the shape of 0.3, and of 1.0. */
const SECURITY_SCHEMES = {
  bearer: [{ type: 'http', scheme: 'bearer' }, { httpAuthSecurityScheme: { scheme: 'Bearer' } }],
  apiKey: [
    { type: 'apiKey', in: 'header', name: 'X-API-Key' },
    { apiKeySecurityScheme: { location: 'header', name: 'X-API-Key' } },
  ],
} as const;

function securitySchemes(shape: (of03: object, of10: object) => object): object {
  return Object.fromEntries(
    Object.entries(SECURITY_SCHEMES).map(([name, [of03, of10]]) => [name, shape(of03, of10)]),
  );
}

/** A card with 1.0's fields and no others. */
export function cardFor10({ agent, url, needsKey, inlineSkills }: Offer): {
  capabilities: object;
  skills: object[];
} {
  const { title: name, description, skills, outputTypes, files } = agent;
  const fileTypes = Object.values(files).flatMap(({ mediaTypes }) => mediaTypes);
  const extensions = inlineSkills.flatMap((skill) => skill.extensions ?? []);
  const interfaces = [
    ['JSONRPC', '1.0'],
    ['HTTP+JSON', '1.0'],
    ['JSONRPC', '0.3'],
  ];
  const card = {
    name,
    description,
    version: VERSION,
    supportedInterfaces: interfaces.map(([protocolBinding, protocolVersion]) => ({
      url,
      protocolBinding,
      protocolVersion,
    })),
    capabilities: {
      streaming: true,
      pushNotifications: true,
      ...(extensions.length > 0 ? { extensions } : {}),
    },
    defaultInputModes: [...new Set(['text/plain', 'application/json', ...fileTypes])],
    defaultOutputModes: outputTypes,
    skills: [...skills, ...inlineSkills.map(({ skill }) => skill)].map((skill) => ({
      name,
      description,
      ...skill,
    })),
  };
  const security = {
    securitySchemes: securitySchemes((_, of10) => of10),
    securityRequirements: Object.keys(SECURITY_SCHEMES).map((scheme) => ({
      schemes: { [scheme]: { list: [] } },
    })),
  };
  return needsKey ? { ...card, ...security } : card;
}

/** For a client that names no version: one card with every generation's fields, of which each reads its own. */
export function cardForAll(offer: Offer): object {
  const { agent, url, needsKey, inlineSkills } = offer;
  const card = cardFor10(offer);
  const inputs = [
    ...agent.skills.map(({ id }) => inputOf(id, offer)),
    ...inlineSkills.map(({ input }) => input),
  ];
  const security = {
    securitySchemes: securitySchemes((of03, of10) => ({ ...of03, ...of10 })),
    security: Object.keys(SECURITY_SCHEMES).map((scheme) => ({ [scheme]: [] })),
    authentication: { schemes: ['Bearer', 'ApiKey'] },
  };
  return {
    ...card,
    url,
    protocolVersion: '0.3.0',
    preferredTransport: 'JSONRPC',
    capabilities: { ...card.capabilities, stateTransitionHistory: false },
    skills: inputs.map((input, index) => {
      const inputSchema = z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' });
      return { ...card.skills[index], inputSchema, parameters: parametersOf(inputSchema) };
    }),
    ...(needsKey ? security : {}),
  };
}

/** A skill that is routed to another agent takes that agent's input. */
function inputOf(skill: string, { agent, registry }: Offer): z.ZodObject {
  const owner = registry.find((other) => other !== agent && other.skills.some(({ id }) => id === skill));
  return ((agent.route && owner) || agent).input;
}

/** Nevermined's orchestrator has a model read these to make up its requests. */
function parametersOf({ properties = {}, required = [] }: z.core.JSONSchema.BaseSchema): object[] {
  return Object.entries(properties).map(([name, schema]) => {
    const { description = '', type, anyOf, enum: choices } = typeof schema === 'object' ? schema : {};
    return {
      name,
      description,
      required: required.includes(name),
      type: type ?? anyOf?.[0]?.type ?? 'string',
      enum: choices,
    };
  });
}
