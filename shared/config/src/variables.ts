import { z } from 'zod';
import { accessGroup } from './variables/access.ts';
import { billingGroup } from './variables/billing.ts';
import { cataloguesGroup } from './variables/catalogues.ts';
import type { SettingGroup } from './variables/group.ts';
import { limitsGroup } from './variables/limits.ts';
import { musicGroup } from './variables/music.ts';
import { observabilityGroup } from './variables/observability.ts';
import { picturesGroup } from './variables/pictures.ts';
import { providerCallsGroup } from './variables/provider-calls.ts';
import { remoteAgentsGroup } from './variables/remote-agents.ts';
import { serverGroup } from './variables/server.ts';
import { speechGroup } from './variables/speech.ts';
import { spendGroup } from './variables/spend.ts';
import { storesGroup } from './variables/stores.ts';
import { textGroup } from './variables/text.ts';
import { webhooksGroup } from './variables/webhooks.ts';

/** In the order of docs/settings.md and .env.example, which `npm run settings` writes from them. */
export const settingGroups: readonly SettingGroup[] = [
  serverGroup,
  accessGroup,
  webhooksGroup,
  storesGroup,
  textGroup,
  speechGroup,
  musicGroup,
  picturesGroup,
  providerCallsGroup,
  remoteAgentsGroup,
  limitsGroup,
  spendGroup,
  billingGroup,
  cataloguesGroup,
  observabilityGroup,
];

/** Every environment variable that Backline reads. A loop over the groups would lose their types. */
export const variables = z.object({
  ...serverGroup.shape,
  ...accessGroup.shape,
  ...webhooksGroup.shape,
  ...storesGroup.shape,
  ...textGroup.shape,
  ...speechGroup.shape,
  ...musicGroup.shape,
  ...picturesGroup.shape,
  ...providerCallsGroup.shape,
  ...remoteAgentsGroup.shape,
  ...limitsGroup.shape,
  ...spendGroup.shape,
  ...billingGroup.shape,
  ...cataloguesGroup.shape,
  ...observabilityGroup.shape,
});

export type Variables = z.output<typeof variables>;
