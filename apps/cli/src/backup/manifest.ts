import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { MEDIA_FOLDER } from '@backline/storage';
import { z } from 'zod';
import { OWNER_ONLY } from './files.ts';

// Every later release must read what this one writes. A change of layout needs a new FORMAT, and a reader for the old.

const KIND = 'backline backup';
const FORMAT = 1;

/** Where things are, from a backup's folder. */
export const PLACES = {
  manifest: 'manifest.json',
  mediaIndex: 'media.jsonl',
  table: (name: string): string => `records/${name}.jsonl`,
  media: (key: string): string => `media/${key}`,
  secret: (name: string): string => `secrets/${name}`,
};

export const SECRET_NAME = /^[\w-]+\.secret$/;

/** Whether Backline could have made this key. None that it makes leads out of a folder. */
export function isMediaKey(key: string): boolean {
  return key.startsWith(MEDIA_FOLDER) && key.split('/').every((part) => /^(?!\.+$)[\w.-]+$/.test(part));
}

const checksum = { bytes: z.number(), sha256: z.string() };

/** One line of the media index, which is apart from the manifest because it has no bound. */
export const mediaEntry = z.object({ key: z.string(), ...checksum });

const contents = z.object({
  release: z.string(),
  createdAt: z.string(),
  migrations: z.array(z.number()).min(1),
  tables: z.array(
    z.object({
      name: z.string().regex(/^\w+$/),
      columns: z.array(z.string()),
      rows: z.number(),
      ...checksum,
    }),
  ),
  sequences: z.record(z.string(), z.string().regex(/^-?\d+$/)),
  mediaIndex: z.object({ files: z.number(), ...checksum }),
  secrets: z.array(z.object({ name: z.string().regex(SECRET_NAME), ...checksum })),
});
export type Manifest = z.infer<typeof contents>;

const envelope = z.looseObject({ kind: z.literal(KIND), format: z.number() });

export function damaged(folder: string, fault: string): Error {
  return new Error(`The backup in ${folder} is damaged: ${fault}. Copy it again, or use another.`);
}

export function tooNew(folder: string): Error {
  return new Error(`The backup in ${folder} is from a newer release of Backline. Upgrade, then restore it.`);
}

function digest(value: unknown): string {
  return createHash('sha256')
    .update(JSON.stringify(value ?? null))
    .digest('hex');
}

export function writeManifest(folder: string, manifest: Manifest): Promise<void> {
  const sealed = { kind: KIND, format: FORMAT, contents: manifest, sha256: digest(manifest) };
  return writeFile(join(folder, PLACES.manifest), `${JSON.stringify(sealed, null, 2)}\n`, {
    mode: OWNER_ONLY.file,
  });
}

export async function readManifest(folder: string): Promise<Manifest> {
  const json = await readFile(join(folder, PLACES.manifest), 'utf8')
    .then((text): unknown => JSON.parse(text))
    .catch((error: NodeJS.ErrnoException) => {
      if (error instanceof SyntaxError) throw damaged(folder, `${PLACES.manifest} is not JSON`);
      if (error.code !== 'ENOENT' && error.code !== 'ENOTDIR') throw error;
      throw new Error(
        `${folder} has no ${PLACES.manifest}, so it is not a backup, or one that was never finished. Name a folder that \`backline backup\` has completed.`,
      );
    });
  const sealed = envelope.safeParse(json).data;
  if (!sealed)
    throw new Error(`${folder} is not a backup of Backline. Name a folder that \`backline backup\` made.`);
  if (sealed.format > FORMAT) throw tooNew(folder);
  const manifest = contents.safeParse(sealed.contents).data;
  if (manifest && digest(sealed.contents) === sealed.sha256) return manifest;
  throw damaged(folder, `${PLACES.manifest} has been changed`);
}
