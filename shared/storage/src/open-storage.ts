import type { Config } from '@backline/config';
import { FileStorage } from './file-storage.ts';
import type { Storage } from './storage.ts';

export async function openStorage(config: Config): Promise<Storage> {
  if (config.s3) return (await import('./s3-storage.ts')).openS3Storage(config.s3, config.mediaUrlSeconds);
  return FileStorage.open(config.dataFolder, config.mediaUrlSeconds);
}
