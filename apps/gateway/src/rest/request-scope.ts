import { type Scope, scopeOf } from '@backline/accounts';
import { isUuid } from '@backline/database';
import type { FastifyRequest } from 'fastify';
import { originOf, type Site } from '../site.ts';
import { type Ad, findAd } from '../station/ads.ts';
import type { Linker } from '../station/write-ad.ts';

/** A `business_id` in the query or the body wins over the header and the default. */
export async function scopeIn(
  { engine }: Site,
  { caller, scope }: FastifyRequest,
  businessId: string | undefined,
): Promise<Scope> {
  return businessId === undefined ? scope : scopeOf(engine.db, caller, businessId);
}

export function adIn({ engine }: Site, { caller, scope }: FastifyRequest, id: string): Promise<Ad> {
  return findAd(engine.db, caller, scope.owner, id);
}

/** For acting on a task that the caller has found, in whichever of its businesses. */
export async function scopeOfOwner(
  { engine }: Site,
  { caller }: FastifyRequest,
  owner: string,
): Promise<Scope> {
  return isUuid(owner) ? scopeOf(engine.db, caller, owner) : { owner, business: undefined };
}

export function linkerFor(site: Site, request: FastifyRequest): Linker {
  return { engine: site.engine, origin: originOf(site, request) };
}
