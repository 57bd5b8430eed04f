// The shapes of the REST API's replies, for its clients. Types only, so that no client loads the server.

export type { AdBody } from '@backline/ads';
export type { VoiceList } from '../context.ts';
export type { KeyBody, NewKeyBody } from './accounts/api-keys.ts';
export type { BusinessBody } from './accounts/businesses.ts';
export type { EntryBody } from './accounts/credits.ts';
export type { SubscriptionBody, TariffBody } from './accounts/plans.ts';
export type { SpendBody, UsageBody } from './accounts/usage.ts';
export type { ProfileBody, UserBody } from './accounts/users.ts';
export type { DjBody } from './ads/djs.ts';
export type { FileBody } from './ads/files.ts';
export type { OverviewBody, StatsBody } from './operations/overview.ts';
export type { TaskBody, TaskDetail } from './operations/owners-tasks.ts';
export type { OwnedWebhookBody } from './operations/owners-webhooks.ts';
export type { SetupBody } from './setup.ts';
export type { WorkBody, WorkDetail } from './tasks/library.ts';
export type { AttemptBody } from './tasks/webhooks.ts';
