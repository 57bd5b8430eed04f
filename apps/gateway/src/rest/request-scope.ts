import { type Scope, scopeOf } from '@backline/accounts';
import type { Linker } from '@backline/ads';
import { type Ad, findAd } from '@backline/ads';
import { isUuid } from '@backline/database';
import type { FastifyRequest } from 'fastify';
import { type GatewayContext, originOf } from '../context.ts';

/** A `business_id` in the query or the body wins over the header and the default. */
export async function scopeIn(
  { engine }: GatewayContext,
  { caller, scope }: FastifyRequest,
  businessId: string | undefined,
): Promise<Scope> {
  return businessId === undefined ? scope : scopeOf(engine.db, caller, businessId);
}

export function adIn({ engine }: GatewayContext, { caller, scope }: FastifyRequest, id: string): Promise<Ad> {
  return findAd(engine.db, caller, scope.owner, id);
}

/** For acting on a task that the caller has found, in whichever of its businesses. */
export async function scopeOfOwner(
  { engine }: GatewayContext,
  { caller }: FastifyRequest,
  owner: string,
): Promise<Scope> {
  return isUuid(owner) ? scopeOf(engine.db, caller, owner) : { owner, business: undefined };
}

export function linkerFor(context: GatewayContext, request: FastifyRequest): Linker {
  return { engine: context.engine, origin: originOf(context, request) };
}
