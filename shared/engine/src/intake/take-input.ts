import { isLowOnSpace } from '@backline/config';
import { type Part, RefusedError, type StatusChange, type StoredFile } from '@backline/contracts';
import type { FileOwner } from '@backline/storage';
import type { Engine } from '../engine.ts';
import { DISK_IS_FULL } from '../outage.ts';
import { keepFile } from '../tasks/task-files.ts';
import { checkFields, checkSize, type Inputs, mergeFields, survivingInputs } from './read-request.ts';
import type { Request } from './submission.ts';
import { storeUploads, type Upload } from './uploads.ts';

/** Lays the given input over any earlier input, checks the whole, and only then fetches and stores files. */
export async function takeInput(
  engine: Engine,
  task: FileOwner & { owner: string },
  { agent, message, metadata, mayReachLoopback, admission }: Request,
  given: Inputs<Upload>,
  earlier: Inputs<StoredFile> = { fields: {}, files: {} },
): Promise<Inputs<StoredFile> & { change: StatusChange }> {
  const { config } = engine;
  // A gateway whose records and media are elsewhere keeps nothing on its own disk.
  if (!(config.databaseUrl && config.s3) && (await isLowOnSpace(config)))
    throw new RefusedError('no-room', DISK_IS_FULL);
  const kept = survivingInputs(agent, earlier, given);
  const fields = mergeFields(kept.fields, given.fields);
  checkFields(agent, fields);
  checkSize(message, metadata);
  const resolved = (await admission?.resolve(agent, fields)) ?? fields;
  const stored = await storeUploads((file) => keepFile(engine, task, file), given.files, {
    loopback: mayReachLoopback,
    allowHosts: config.allowHosts,
  });
  const storedAs = new Map(Object.entries(given.files).map(([name, upload]) => [upload, stored[name]]));
  const parts = message.parts.flatMap((part): Part | [] => {
    if (part.type !== 'file') return part;
    const file = storedAs.get(part.file);
    return file ? { ...part, file } : [];
  });
  const change: StatusChange = {
    type: 'status',
    state: 'submitted',
    request: { ...message, parts },
    metadata,
  };
  return { fields: resolved, files: { ...kept.files, ...stored }, change };
}
