import { RefusedError } from '@backline/contracts';
import { type BusinessRow, files, type Queries, theRow } from '@backline/database';
import { eq, sum } from 'drizzle-orm';
import { type Limits, limitsOf } from './spending.ts';

export async function readStoredBytes(db: Queries, { id }: BusinessRow): Promise<number> {
  return Number(
    theRow(
      await db
        .select({ bytes: sum(files.bytes) })
        .from(files)
        .where(eq(files.owner, id)),
    ).bytes,
  );
}

/** Work under way may go past the quota, since stopping it would waste what it has bought. */
export async function checkStorage(db: Queries, limits: Limits, business: BusinessRow): Promise<void> {
  const { storageMb } = limitsOf(limits, business);
  if (storageMb === undefined) return;
  const megabytes = (await readStoredBytes(db, business)) / 1e6;
  if (megabytes < storageMb) return;
  throw new RefusedError(
    'no-room',
    `${business.name} stores ${megabytes.toFixed(1)} MB, and its quota is ${storageMb} MB. Delete tasks or ads that it no longer needs, or ask an admin to raise the quota.`,
  );
}
