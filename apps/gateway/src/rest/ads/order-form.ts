import {
  type Agent,
  type Fields,
  InputError,
  MAX_UPLOAD_BYTES,
  messageOf,
  type Part,
  parseParams,
  REVISE_FIELD,
} from '@backline/contracts';
import type { Upload } from '@backline/engine';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { fileName, id, mediaType, fields as object } from '../../a2a/dialects/common/params.ts';
import { parseBody } from '../../http/read-body.ts';
import { forBusiness } from '../schemas.ts';

/** What an ad is called in replies, and what forms commonly call a flyer, work in requests too. */
const ALIASES = new Map(
  Object.entries({
    ad_name: 'name',
    business_name: 'business',
    duration_seconds: 'duration',
    dj_id: 'dj',
    file: 'flyer',
    pdf: 'flyer',
  }),
);

const envelope = z.object({
  ...forBusiness,
  webhook_url: z
    .string('must be a URL.')
    .optional()
    .describe('Is sent the task, as in A2A 0.3, at each change'),
});

export const FORM_LIMITS = { fileSize: MAX_UPLOAD_BYTES, files: 3, fields: 50, fieldSize: 100_000 };

export interface OrderForm extends z.output<typeof envelope> {
  fields: Fields;
  /** By the agent's names for them. */
  files: Map<string, Upload>;
}

function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** The agent's own input under REST's names. It describes a body; the agent checks it. */
export function orderSchema({ input }: Agent): z.ZodObject {
  const brief = Object.entries(input.shape).map(([name, schema]) => [snakeCase(name), schema]);
  const revise = id.optional().describe('The id of an ad to change, redoing only what the change affects');
  return z.object({ ...Object.fromEntries(brief), [REVISE_FIELD]: revise, ...envelope.shape });
}

/** Reads a JSON body or a multipart form. Values stay as given, or a revision would not inherit. */
export async function readOrderForm(agent: Agent, request: FastifyRequest): Promise<OrderForm> {
  const files = new Map<string, Upload>();
  const given = request.isMultipart()
    ? await readMultipart(agent, request, files)
    : parseParams(object, request.body ?? {});
  const known = new Map(
    [...Object.keys(agent.input.shape), REVISE_FIELD].map((name) => [snakeCase(name), name]),
  );
  const fields: Fields = {};
  for (const [name, value] of Object.entries(given)) {
    if (Object.hasOwn(envelope.shape, name) || value === null) continue;
    const field = known.get(ALIASES.get(name) ?? name);
    if (!field) {
      const names = Object.keys(orderSchema(agent).shape).join(', ');
      throw InputError.of(name.slice(0, 60), `is not a field. The fields are: ${names}.`);
    }
    if (field in fields) throw InputError.of(name, 'is given under two names. Give it once.');
    fields[field] = value;
  }
  const { business_id, webhook_url } = given;
  return {
    ...parseParams(envelope, {
      business_id: business_id ?? undefined,
      webhook_url: webhook_url ?? undefined,
    }),
    fields,
    files,
  };
}

async function readMultipart(
  agent: Agent,
  request: FastifyRequest,
  files: Map<string, Upload>,
): Promise<Fields> {
  const values: [string, unknown][] = [];
  try {
    for await (const part of request.parts()) {
      if (part.type === 'field') {
        // A form sends its empty boxes too, and has only text to write an object in.
        const isObject =
          ['pronunciations', 'dj'].includes(part.fieldname) && String(part.value).startsWith('{');
        if (part.value !== '') values.push([part.fieldname, isObject ? parseBody(part.value) : part.value]);
        continue;
      }
      const field = ALIASES.get(part.fieldname) ?? part.fieldname;
      const content = await part.toBuffer();
      if (!part.filename && content.length === 0) continue;
      if (!Object.hasOwn(agent.files, field) || files.has(field)) {
        throw InputError.of(
          field.slice(0, 60),
          `is no file of an ad. Send at most one each of: ${Object.keys(agent.files).join(', ')}.`,
        );
      }
      files.set(field, {
        name: fileName.safeParse(part.filename).data,
        mediaType: mediaType.safeParse(part.mimetype).data,
        content,
      });
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const limits = `${FORM_LIMITS.files} files, of ${MAX_UPLOAD_BYTES / 1e6} MB in all`;
    throw InputError.of(
      'form',
      `cannot be read: ${messageOf(error)}. Send multipart/form-data with at most ${limits}.`,
    );
  }
  // A form writes a list as one name with several values.
  const cuts = values.flatMap(([name, value]) => (name === 'cuts' ? [value] : []));
  return { ...Object.fromEntries(values), ...(cuts.length > 1 && { cuts }) };
}

export function partsOf({ fields, files }: OrderForm): Part<Upload>[] {
  const uploads = [...files].map(
    ([field, file]): Part<Upload> => ({ type: 'file', file, metadata: { field } }),
  );
  return [{ type: 'data', data: fields }, ...uploads];
}

/** The agent's complaints, under the names that the client used. */
export function inRestTerms({ problems }: InputError): InputError {
  return new InputError(
    problems.map(({ field, problem }) => ({ field: field.replace(/^\w+/, snakeCase), problem })),
  );
}
