import { addMember, findBusiness, findOwnedBusiness, listMembers, removeMember } from '@backline/accounts';
import type { MemberRow } from '@backline/database';
import { z } from 'zod';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { byId, email, nextOf, nextPage, noContent, pageWanted, paging } from '../schemas.ts';

const tags = ['Businesses'];

const memberBody = z.object({ email: z.string(), added_at: z.iso.datetime() });

function writeMember({ email, createdAt }: MemberRow): z.output<typeof memberBody> {
  return { email, added_at: createdAt.toISOString() };
}

export function memberRoutes(api: Api, { engine: { db } }: GatewayContext): void {
  api.get(
    '/businesses/:id/members',
    {
      schema: {
        tags,
        summary: 'Its members, besides the owner',
        params: byId,
        querystring: paging,
        response: { 200: z.object({ members: z.array(memberBody), ...nextPage }) },
      },
    },
    async ({ caller, params, query }) => {
      const page = await listMembers(db, await findBusiness(db, caller, params.id), pageWanted(query));
      return { members: page.rows.map(writeMember), ...nextOf(page) };
    },
  );

  api.post(
    '/businesses/:id/members',
    {
      schema: {
        tags,
        summary: 'Add a member, as its owner',
        description:
          'Whoever has this verified address, now or later, shares its ads, DJs and credits. Adding one twice is harmless.',
        params: byId,
        body: z.strictObject({ email }),
        response: { 201: memberBody },
      },
    },
    async ({ caller, params, body }, reply) =>
      reply
        .code(201)
        .send(writeMember(await addMember(db, await findOwnedBusiness(db, caller, params.id), body.email))),
  );

  api.delete(
    '/businesses/:id/members/:email',
    {
      schema: {
        tags,
        summary: 'Remove a member, as its owner or as that member',
        params: byId.extend({ email }),
        response: { 204: noContent },
      },
    },
    async ({ caller, params }, reply) => {
      const find = caller.user?.email === params.email ? findBusiness : findOwnedBusiness;
      await removeMember(db, await find(db, caller, params.id), params.email);
      return reply.code(204).send();
    },
  );
}
