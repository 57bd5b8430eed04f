import {
  decidePlan,
  findBusiness,
  findOwnedBusiness,
  isStaff,
  listPlanChanges,
  requestPlan,
  termsOf,
} from '@backline/accounts';
import { InputError } from '@backline/contracts';
import { PLAN_CHANGE_STATES, type PlanChangeRow } from '@backline/database';
import { z } from 'zod';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { once } from '../once.ts';
import { byId, forBusiness, idempotent, name, nextOf, nextPage, pageWanted, paging } from '../schemas.ts';

const tags = ['Plans'];

const tariffBody = z.object({
  billing: z.boolean().describe('Whether tasks cost credits here'),
  currency: z.string(),
  credit_price: z.number().describe('Of one credit bought on account'),
  costs: z.record(z.string(), z.int()).describe('Credits for one product, by agent'),
  fixed: z
    .array(z.string())
    .describe(
      'The agents that never cost more. The others cost what they spend at providers, if that is more',
    ),
  plans: z.array(z.object({ id: z.string(), name: z.string(), credits: z.int(), price: z.number() })),
});

const subscriptionBody = z
  .object({
    id: z.string(),
    business_id: z.string(),
    plan: z.string(),
    credits: z.int(),
    status: z.enum(PLAN_CHANGE_STATES),
    created_at: z.iso.datetime(),
  })
  .meta({ id: 'Subscription' });

export type SubscriptionBody = z.output<typeof subscriptionBody>;
export type TariffBody = z.output<typeof tariffBody>;

function writeSubscription({
  id,
  businessId,
  plan,
  credits,
  state,
  createdAt,
}: PlanChangeRow): SubscriptionBody {
  return { id, business_id: businessId, plan, credits, status: state, created_at: createdAt.toISOString() };
}

export function planRoutes(api: Api, { engine: { db, config, agents } }: GatewayContext): void {
  const { billing, tariff } = config;

  api.get(
    '/plans',
    { schema: { tags, summary: 'Plans and prices', response: { 200: tariffBody } } },
    async () => ({
      billing,
      currency: tariff.currency,
      credit_price: tariff.creditPrice,
      costs: Object.fromEntries(
        [...agents.keys()].map((agent) => [agent, termsOf(tariff, agent, 1, 1).price]),
      ),
      fixed: [...agents.keys()].filter((agent) => termsOf(tariff, agent, 1, 1).isFixed),
      plans: tariff.plans,
    }),
  );

  api.post(
    '/subscriptions/checkout',
    {
      schema: {
        tags,
        summary: 'Change plan, as the owner',
        description: 'No money moves. A plan that grants credits stays pending until an admin approves it.',
        headers: idempotent,
        body: z.strictObject({ plan: name, ...forBusiness }),
        response: { 201: subscriptionBody },
      },
    },
    async (request, reply) => {
      const { caller, scope, body } = request;
      const { id } = await findOwnedBusiness(db, caller, body.business_id ?? scope.owner);
      const plan = tariff.plans.find((offered) => offered.id === body.plan.toLowerCase());
      if (!plan)
        throw InputError.of(
          'plan',
          `must be one of: ${tariff.plans.map((offered) => offered.id).join(', ')}.`,
        );
      const made = await once(db, request, async (transaction) =>
        writeSubscription(await requestPlan(transaction, id, plan)),
      );
      return reply.code(201).send(made);
    },
  );

  api.get(
    '/subscriptions',
    {
      schema: {
        tags,
        summary: "A business's changes of plan; for an admin who names none, everyone's",
        querystring: paging.extend({ status: z.enum(PLAN_CHANGE_STATES).optional(), ...forBusiness }),
        response: { 200: z.object({ subscriptions: z.array(subscriptionBody), ...nextPage }) },
      },
    },
    async ({ caller, scope, query }) => {
      const named = query.business_id ?? (isStaff(caller) ? undefined : scope.owner);
      const business = named === undefined ? undefined : await findBusiness(db, caller, named);
      const page = await listPlanChanges(
        db,
        { businessId: business?.id, state: query.status },
        pageWanted(query),
      );
      return { subscriptions: page.rows.map(writeSubscription), ...nextOf(page) };
    },
  );

  for (const [verb, state, summary] of [
    ['approve', 'active', 'Approve a change of plan, which grants its credits once'],
    ['decline', 'declined', 'Decline a change of plan'],
  ] as const) {
    api.post(
      `/admin/subscriptions/:id/${verb}`,
      {
        config: { staffOnly: true },
        schema: { tags: ['Admin'], summary, params: byId, response: { 200: subscriptionBody } },
      },
      async ({ params }) =>
        writeSubscription(await db.transaction((transaction) => decidePlan(transaction, params.id, state))),
    );
  }
}
