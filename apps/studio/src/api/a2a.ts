import type { Fields, StepProgress, TaskState } from '@backline/contracts';
import { ApiError, type Ask, path, type Refusal, request } from './http.ts';

// The shapes of A2A 0.3, as far as the studio reads them.

export interface LinkedFile {
  name: string;
  mimeType: string;
  uri: string;
}

export type Part =
  { kind: 'text'; text: string } | { kind: 'data'; data: Fields } | { kind: 'file'; file: LinkedFile };

export interface Artifact {
  name: string;
  description?: string;
  parts: Part[];
  metadata?: Fields;
}

export interface Status {
  state: TaskState;
  timestamp: string;
  message?: { parts: Part[]; metadata?: { step?: StepProgress; asking?: string } };
}

export type TaskUpdate =
  | { kind: 'status-update'; status: Status }
  | { kind: 'artifact-update'; artifact: Artifact; append: boolean };

export interface Submission {
  /** The same id makes it safe to send again. */
  messageId: string;
  /** The task whose question this answers. */
  taskId?: string;
  text?: string;
  fields?: Fields;
  files?: Record<string, File>;
}

const INTERNAL_ERROR = -32603;
const MAX_UPLOAD_MB = 50;

/** Any agent's endpoint can read or cancel any task, so with no `agent` this asks the root's. */
export function call(
  agent: string | undefined,
  method: string,
  params: object,
  ask: Ask = {},
): Promise<Response> {
  return request(agent ? path`agents/${agent}` : 'a2a', {
    ...ask,
    method: 'POST',
    headers: { 'a2a-version': '0.3', ...ask.headers },
    body: { jsonrpc: '2.0', id: 1, method, params },
  });
}

export async function resultOf<Result>(response: Response): Promise<Result> {
  const { result, error }: { result: Result; error?: Refusal & { code: number; data?: Refusal } } =
    await response.json();
  if (error) throw new ApiError(error.code === INTERNAL_ERROR ? 500 : 400, { ...error.data, ...error });
  return result;
}

/** @returns the task's id, as soon as it is accepted. */
export async function send(agent: string, { text, fields, files = {}, ...ids }: Submission): Promise<string> {
  const uploads = Object.entries(files);
  if (uploads.reduce((bytes, [, { size }]) => bytes + size, 0) > MAX_UPLOAD_MB * 1e6)
    throw new Error(`The files are over ${MAX_UPLOAD_MB} MB in all. Choose smaller ones.`);
  const parts = [
    text === undefined ? { kind: 'data', data: fields ?? {} } : { kind: 'text', text },
    ...(await Promise.all(uploads.map(([field, file]) => filePart(field, file)))),
  ];
  const params = {
    message: { kind: 'message', role: 'user', parts, ...ids },
    configuration: { blocking: false },
  };
  return (await resultOf<{ id: string }>(await call(agent, 'message/send', params))).id;
}

export async function cancel(id: string): Promise<void> {
  await resultOf(await call(undefined, 'tasks/cancel', { id }));
}

function filePart(field: string, file: File): Promise<object> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. Choose it again.`));
    reader.onload = () => {
      const url = String(reader.result);
      const bytes = url.slice(url.indexOf(',') + 1);
      resolve({
        kind: 'file',
        file: { name: file.name, mimeType: file.type || undefined, bytes },
        metadata: { field },
      });
    };
    reader.readAsDataURL(file);
  });
}
