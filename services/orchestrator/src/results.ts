import { type Artifact, type Fields, type StoredFile, TaskError } from '@backline/contracts';
import { z } from 'zod';

// A called agent may run on another server, so what it returns is looked for and checked, not assumed.

export function fileIn(
  artifacts: readonly Artifact[],
  kind: 'audio' | 'image' | 'video',
  agent: string,
): StoredFile {
  for (const part of artifacts.flatMap(({ parts }) => parts)) {
    if (part.type === 'file' && part.file.mediaType.startsWith(`${kind}/`)) return part.file;
  }
  throw new TaskError(`The ${agent} agent returned no ${kind}. Check its AGENT_URL_ setting.`);
}

/** The data of the named artifact, or else the first that there is. */
export function dataIn(artifacts: readonly Artifact[], name: string): Fields {
  const parts = [...artifacts.filter((artifact) => artifact.name === name), ...artifacts].flatMap(
    (artifact) => artifact.parts,
  );
  return parts.find((part) => part.type === 'data')?.data ?? {};
}

export const warningsIn = z.array(z.string()).catch([]);
export const providerIn = z.string().catch('remote');
