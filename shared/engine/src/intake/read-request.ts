import {
  type Agent,
  type Fields,
  InputError,
  type Message,
  messageOf,
  REVISE_FIELD,
} from '@backline/contracts';
import { nameUploads, type Upload, uploadsByUrl } from './uploads.ts';

const MAX_MESSAGE_CHARACTERS = 256_000;

export interface Inputs<File> {
  fields: Fields;
  files: Record<string, File>;
}

/**
 * Gathers an agent's input from a message. Data parts win over metadata, and metadata over what the
 * agent finds in plain text. If a question is open, the text is the value of the field it asks for.
 */
export function readRequest(
  agent: Agent,
  message: Message<Upload>,
  metadata: Fields | undefined,
  question?: { field: string | undefined; fields: Fields },
): Inputs<Upload> {
  const asking = question?.field;
  const known = [...Object.keys(agent.input.shape), ...(asking ? [] : [REVISE_FIELD])];
  const data = message.parts.flatMap((part) => (part.type === 'data' ? Object.entries(part.data) : []));
  // Metadata carries all sorts of things. In a data part, an unknown name is a typo that would be lost,
  // unless the schema itself says what becomes of unknown names.
  const unknown = agent.input.def.catchall ? undefined : data.find(([name]) => !known.includes(name));
  if (unknown)
    throw InputError.of(unknown[0].slice(0, 60), `is not a field. The fields are: ${known.join(', ')}.`);

  const inMetadata = Object.entries({ ...metadata, ...message.metadata }).filter(([name]) =>
    known.includes(name),
  );
  const explicit = [...inMetadata, ...data].filter(([, value]) => value !== null && value !== undefined);
  const given = new Set(explicit.map(([name]) => name));
  const files = {
    ...uploadsByUrl(agent, Object.fromEntries(explicit)),
    ...nameUploads(agent, message.parts, given),
  };
  for (const [name, { replaces }] of Object.entries(agent.files))
    if (files[name] && replaces) given.add(replaces);

  const text = message.parts
    .flatMap((part) => (part.type === 'text' ? [part.text] : []))
    .join('\n')
    .trim();
  const inField = Object.fromEntries(explicit)[agent.textField ?? ''];
  const prose = (typeof inField === 'string' && inField.trim()) || (asking ? '' : text);
  const found = {
    ...(prose && fromText(agent, prose, given)),
    ...(asking &&
      text &&
      (agent.fromAnswer?.(asking, text, question.fields) ?? { [asking]: fromAnswer(agent, asking, text) })),
  };
  const implicit = Object.entries(found).filter(([name, value]) => !given.has(name) && value !== undefined);
  return { fields: Object.fromEntries([...implicit, ...explicit]), files };
}

function fromText(agent: Agent, text: string, given: ReadonlySet<string>): Fields {
  try {
    return agent.fromText(text, given);
  } catch (error) {
    throw InputError.of('message', `the agent cannot read this text: ${messageOf(error)}`);
  }
}

/** People answer in words, even when the field is a number or a yes or no. */
function fromAnswer(agent: Agent, field: string, text: string): unknown {
  const readings = [
    text,
    Number(text),
    /^(y|yes|true)\W*$/i.test(text) || (/^(n|no|false)\W*$/i.test(text) ? false : text),
  ];
  return readings.find((reading) => agent.input.shape[field]?.safeParse(reading).success) ?? text;
}

/** What remains of earlier input once newer input has replaced it, file for field and field for file. */
export function survivingInputs<File>(
  agent: Agent,
  earlier: Inputs<File>,
  newer: Inputs<unknown>,
): Inputs<File> {
  const fields = { ...earlier.fields };
  const files = { ...earlier.files };
  for (const [name, { replaces = '' }] of Object.entries(agent.files)) {
    if (name in newer.files) delete fields[replaces];
    if (replaces in newer.fields) delete files[name];
  }
  for (const [name, displaced] of Object.entries(agent.displaces ?? {})) {
    if (name in newer.fields) for (const other of displaced) delete fields[other];
  }
  return { fields, files };
}

export function checkFields(agent: Agent, fields: Fields): void {
  const parsed = agent.input.safeParse(fields);
  if (!parsed.success) throw InputError.from(parsed.error.issues, 'input');
}

/**
 * The message is kept in the task's log, so it has a limit even where the agent ignores most of it.
 * With `slack`, only a message of so many times the limit is refused.
 */
export function checkSize(message: Message<Upload>, metadata: Fields | undefined, slack = 1): void {
  const parts = message.parts.map((part) => (part.type === 'file' ? part.metadata : part));
  if (JSON.stringify([{ ...message, parts }, metadata]).length > MAX_MESSAGE_CHARACTERS * slack) {
    throw InputError.of(
      'message',
      `is over ${MAX_MESSAGE_CHARACTERS} characters, files aside. Send less text or metadata.`,
    );
  }
}

/** What a revision starts from. */
export function inheritance<File>({ uninherited }: Agent, { fields, files }: Inputs<File>): Inputs<File> {
  return {
    files,
    fields: Object.fromEntries(Object.entries(fields).filter(([name]) => !uninherited.includes(name))),
  };
}

/** A newer value replaces an earlier one, except that maps add up, and null takes an entry out of one. */
export function mergeFields(earlier: Fields, newer: Fields): Fields {
  const isMap = (value: unknown): value is Fields =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  const merged = Object.entries(newer).map(([name, value]) => {
    const before = earlier[name];
    if (!isMap(before) || !isMap(value)) return [name, value];
    return [
      name,
      Object.fromEntries(Object.entries({ ...before, ...value }).filter(([, item]) => item !== null)),
    ];
  });
  return { ...earlier, ...Object.fromEntries(merged) };
}
