import { z } from 'zod';
import type { SettingGroup } from './group.ts';
import { between, list } from './kinds.ts';

const WEBHOOK_SECRET = /^(whsec_)?([A-Za-z\d+/]{4}){6,}([A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;
const SECRET_RULE = 'must be whsec_ and then base64, such as the output of `openssl rand -base64 32`';
const HOSTS_RULE = 'must list names, addresses or ranges, such as hooks.internal,10.0.0.5:8080,10.1.0.0/16';

export const webhooksGroup = {
  title: 'Webhooks',
  summary: 'These govern the calls that Backline makes to addresses that its users give.',
  page: 'webhooks.md',
  shape: {
    BACKLINE_WEBHOOK_SECRET: z
      .string()
      .transform((value) => value.split(/[\s,]+/).filter(Boolean))
      .pipe(z.array(z.string().regex(WEBHOOK_SECRET, SECRET_RULE)).min(1, SECRET_RULE))
      .default([])
      .describe(
        'The secret that signs webhooks: `whsec_` and then base64, such as the output of `openssl rand ' +
          '-base64 32`. To rotate it, list the new and the old, separated by a comma. If it is unset, ' +
          'Backline makes one in `webhook.secret` in the data folder, so processes that share no data ' +
          'folder need it set.',
      ),
    BACKLINE_WEBHOOK_SECONDS: between(0.1, 60)
      .default(15)
      .describe('How long the receiver of a webhook has to answer.'),
    BACKLINE_ALLOW_HOSTS: list
      .pipe(z.array(z.string().regex(/^[\w.:[\]-]+(\/\d{1,3})?$/, HOSTS_RULE)))
      .default([])
      .describe(
        "The private hosts that users' URLs may lead to. List names, addresses or ranges, such as " +
          '`hooks.internal,10.0.0.5:8080,10.1.0.0/16`.',
      ),
  },
} satisfies SettingGroup;
