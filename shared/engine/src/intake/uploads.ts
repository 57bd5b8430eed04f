import {
  type Agent,
  DOCX,
  type Fields,
  InputError,
  MAX_UPLOAD_BYTES,
  type Part,
  SNIFFED_TYPES,
  type StoredFile,
  sniffMediaType,
  UnsupportedFileError,
} from '@backline/contracts';
import { download, type Reach, RefusedUrlError } from '@backline/outbound';
import type { NewFile } from '../tasks/task-files.ts';

export interface Upload {
  name?: string;
  mediaType?: string;
  /** The bytes, or a URL to fetch them from. */
  content: Uint8Array | string;
}

const UNKNOWN_TYPE = 'application/octet-stream';

/** Says which of the agent's file inputs each file part is. `given` names the fields that the request sets. */
export function nameUploads(
  agent: Agent,
  parts: Part<Upload>[],
  given: ReadonlySet<string>,
): Record<string, Upload> {
  const inputs = new Map(Object.entries(agent.files));
  const uploads: Record<string, Upload> = {};
  for (const part of parts) {
    if (part.type !== 'file') continue;
    if (inputs.size === 0) throw new UnsupportedFileError('file', `the ${agent.name} agent takes no files.`);
    const stem = part.file.name?.split('.')[0] ?? '';
    const suited = suitedInputs(agent, part.file);
    const open = [...inputs].filter(
      ([other, { replaces = '' }]) => suited.includes(other) && !given.has(replaces) && !uploads[other],
    );
    // Inputs with one description are interchangeable, and are filled in order.
    const isObvious = new Set(open.map(([, { description }]) => description)).size === 1;
    const name = String(
      part.metadata?.field ?? (suited.includes(stem) ? stem : isObvious ? open[0]?.[0] : ''),
    );
    const { mediaType = UNKNOWN_TYPE } = part.file;
    const input = inputs.get(name);
    const types = [
      ...new Set((input ? [input] : [...inputs.values()]).flatMap(({ mediaTypes }) => mediaTypes)),
    ];
    if (!types.some((type) => covers(type, mediaType))) {
      throw new UnsupportedFileError(
        input ? name : 'file',
        `cannot be ${mediaType}. Send ${types.join(' or ')}.`,
      );
    }
    if (!input) {
      throw InputError.of(
        'file',
        `say what the file is: set the part's metadata.field to ${suited.join(' or ')}.`,
      );
    }
    if (uploads[name]) throw InputError.of(name, 'was sent twice. Send one file for it.');
    if (input.replaces && given.has(input.replaces)) {
      throw InputError.of(input.replaces, `cannot be given with a ${name} file. Send only one.`);
    }
    uploads[name] = part.file;
  }
  return uploads;
}

/** The inputs that an unlabelled file may be meant for. Where its type tells nothing, that is all of them. */
function suitedInputs({ files }: Agent, upload: Upload): string[] {
  const type = apparentType(upload);
  const suited = Object.entries(files).filter(([, { mediaTypes }]) =>
    type === undefined
      ? mediaTypes.some((pattern) => !SNIFFED_TYPES.some((sniffed) => sniffed === pattern))
      : mediaTypes.some((pattern) => covers(pattern, type)),
  );
  const names = suited.map(([name]) => name);
  // By its name alone, a file that nothing is known of may be for any input.
  const stem = upload.name?.split('.')[0] ?? '';
  if (type === undefined && Object.hasOwn(files, stem)) return [stem];
  return names.length > 0 ? names : Object.keys(files);
}

/** The input that an unlabelled file must be for, if these agents know only one name for its type. */
export function soleInputFor(agents: Iterable<Agent>, upload: Upload): string | undefined {
  const type = apparentType(upload);
  if (type === undefined) return undefined;
  const takers = [...agents]
    .flatMap(({ files }) => Object.entries(files))
    .filter(([, { mediaTypes }]) => mediaTypes.some((pattern) => covers(pattern, type)));
  const [sole, other] = new Set(takers.map(([name]) => name));
  return other === undefined ? sole : undefined;
}

/** The type that the sender gave, or else what the bytes or the name's ending show. */
function apparentType({ name, mediaType = UNKNOWN_TYPE, content }: Upload): string | undefined {
  if (!mediaType.toLowerCase().startsWith(UNKNOWN_TYPE)) return mediaType;
  const sniffed = typeof content === 'string' ? undefined : sniffMediaType(content);
  const path = name ?? (typeof content === 'string' ? content.split(/[?#]/)[0] : '');
  const ending = path?.toLowerCase().split('.').at(-1)?.replace('jpg', 'jpeg');
  return (
    sniffed ??
    (ending === 'docx' ? DOCX : undefined) ??
    SNIFFED_TYPES.find((type) => type.endsWith(`/${ending}`))
  );
}

/** The files that a request gives as URLs among its fields. */
export function uploadsByUrl(agent: Agent, fields: Fields): Record<string, Upload> {
  const urls = Object.entries(agent.files).map(([name, { urlIn }]) => [name, urlIn?.(fields)]);
  return Object.fromEntries(
    urls.flatMap(([name, content]) => (typeof content === 'string' ? [[name, { content }]] : [])),
  );
}

/** Many clients call every file a stream of bytes. The step that reads it has the last word anyway. */
function covers(pattern: string, mediaType: string): boolean {
  const [type = ''] = mediaType.toLowerCase().split(';');
  return [type, `${type.split('/')[0]}/*`, '*/*'].includes(pattern) || type === UNKNOWN_TYPE;
}

/** Fetches what came as a URL, and stores the files once all are known to be good. */
export async function storeUploads(
  store: (file: NewFile) => Promise<StoredFile>,
  uploads: Record<string, Upload>,
  reach: Reach,
): Promise<Record<string, StoredFile>> {
  const files = new Map<string, { name: string; mediaType: string; content: Uint8Array }>();
  let room = MAX_UPLOAD_BYTES;
  for (const [field, { name = field, mediaType, content }] of Object.entries(uploads)) {
    const { bytes, mediaType: served } =
      typeof content === 'string'
        ? await fetchUpload(field, content, reach, room)
        : { bytes: content, mediaType };
    if (bytes.length === 0) throw InputError.of(field, 'the file is empty.');
    room -= bytes.length;
    if (room < 0)
      throw InputError.of(
        field,
        `files may total ${MAX_UPLOAD_BYTES / 1e6} MB. Send a shorter or compressed one.`,
      );
    files.set(field, { name, mediaType: mediaType ?? served ?? UNKNOWN_TYPE, content: bytes });
  }
  const stored: Record<string, StoredFile> = {};
  for (const [field, file] of files) stored[field] = await store(file);
  return stored;
}

function fetchUpload(field: string, url: string, reach: Reach, room: number): ReturnType<typeof download> {
  return download(url, reach, room).catch((error: unknown) => {
    throw error instanceof RefusedUrlError ? InputError.of(field, `its URL ${error.message}`) : error;
  });
}
