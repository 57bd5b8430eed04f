import {
  type Agent,
  type Fields,
  InputError,
  MAX_UPLOAD_BYTES,
  type Message,
  REVISE_FIELD,
} from '@backline/contracts';

const MAX_MESSAGE_CHARACTERS = 256_000;

export interface Upload {
  name: string;
  mediaType: string;
  bytes: Uint8Array;
}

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
  asking?: string,
): Inputs<Upload> {
  const known = [...Object.keys(agent.input.shape), ...(asking ? [] : [REVISE_FIELD])];
  const data = message.parts.flatMap((part) => (part.type === 'data' ? Object.entries(part.data) : []));
  // Metadata carries all sorts of things. In a data part, an unknown name is a typo that would be lost.
  const unknown = data.find(([name]) => !known.includes(name));
  if (unknown)
    throw InputError.of(unknown[0].slice(0, 60), `is not a field. The fields are: ${known.join(', ')}.`);

  const explicit = [
    ...Object.entries(metadata ?? {}),
    ...Object.entries(message.metadata ?? {}),
    ...data,
  ].filter(([name, value]) => known.includes(name) && value !== null && value !== undefined);
  const given = new Set(explicit.map(([name]) => name));
  const files = readFiles(agent, message);
  for (const [name, { replaces }] of Object.entries(agent.files ?? {})) {
    if (!files[name]) continue;
    if (given.has(replaces))
      throw InputError.of(replaces, `cannot be given with a ${name} file. Send only one.`);
    given.add(replaces);
  }

  const text = message.parts
    .flatMap((part) => (part.type === 'text' ? [part.text] : []))
    .join('\n')
    .trim();
  const found = !text ? {} : asking ? { [asking]: text } : agent.fromText(text, given);
  const implicit = Object.entries(found).filter(([name, value]) => !given.has(name) && value !== undefined);
  return { fields: Object.fromEntries([...implicit, ...explicit]), files };
}

function readFiles(agent: Agent, message: Message<Upload>): Record<string, Upload> {
  const names = Object.keys(agent.files ?? {});
  const files: Record<string, Upload> = {};
  let total = 0;
  for (const part of message.parts) {
    if (part.type !== 'file') continue;
    if (names.length === 0) throw InputError.of('file', `the ${agent.name} agent takes no files.`);
    const name = part.metadata?.field ?? (names.length === 1 ? names[0] : undefined);
    if (typeof name !== 'string' || !names.includes(name)) {
      throw InputError.of(
        'file',
        `say what the file is: set the part's metadata.field to ${names.join(' or ')}.`,
      );
    }
    if (files[name]) throw InputError.of(name, 'was sent twice. Send one file for it.');
    if (part.file.bytes.length === 0) throw InputError.of(name, 'the file is empty.');
    total += part.file.bytes.length;
    if (total > MAX_UPLOAD_BYTES) {
      throw InputError.of(
        name,
        `files may total ${MAX_UPLOAD_BYTES / 1e6} MB. Send a shorter or compressed one.`,
      );
    }
    files[name] = part.file;
  }
  return files;
}

/** What remains of earlier input once newer input has replaced it, file for field and field for file. */
export function survivingInputs<File>(
  agent: Agent,
  earlier: Inputs<File>,
  newer: Inputs<unknown>,
): Inputs<File> {
  const fields = { ...earlier.fields };
  const files = { ...earlier.files };
  for (const [name, { replaces }] of Object.entries(agent.files ?? {})) {
    if (name in newer.files) delete fields[replaces];
    if (replaces in newer.fields) delete files[name];
  }
  return { fields, files };
}

export function checkFields(agent: Agent, fields: Fields): void {
  const parsed = agent.input.safeParse(fields);
  if (!parsed.success) throw InputError.from(parsed.error.issues, 'input');
}

/** The message is kept in the task's log, so it has a limit even where the agent ignores most of it. */
export function checkSize(message: Message<Upload>): void {
  const kept = JSON.stringify(message, (_, value) =>
    value?.type === 'file' && value.file?.bytes instanceof Uint8Array
      ? { ...value, file: value.file.name }
      : value,
  );
  if (kept.length > MAX_MESSAGE_CHARACTERS) {
    throw InputError.of(
      'message',
      `is over ${MAX_MESSAGE_CHARACTERS} characters, files aside. Send less text or metadata.`,
    );
  }
}
