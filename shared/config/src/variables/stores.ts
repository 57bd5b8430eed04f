import { z } from 'zod';
import type { SettingGroup } from './group.ts';
import { between, httpUrl, key, text, url } from './kinds.ts';

export const storesGroup = {
  title: 'Stores',
  summary: 'With none of these set, the records, the queue and the media all live in the data folder.',
  page: 'configuration.md',
  shape: {
    DATABASE_URL: url(/^postgres(ql)?$/, 'postgres://user:password@localhost:5432/backline').describe(
      'The `postgres://` address of a PostgreSQL database for the records, which lets several servers ' +
        'and workers share the work. If it is unset, the embedded database, PGlite, is used. For a ' +
        'certificate from a private authority, add `sslrootcert=PATH` to the URL.',
    ),
    DATABASE_DIRECT_URL: url(/^postgres(ql)?$/, 'postgres://user:password@localhost:5432/backline').describe(
      'The address of PostgreSQL itself, or of a pool in session mode. It is required if `DATABASE_URL` ' +
        'is a pooler in transaction mode, as PgBouncer usually is. It is used for notices, migrations ' +
        'and, with no Redis, the queue.',
    ),
    REDIS_URL: url(/^rediss?$/, 'redis://localhost:6379').describe(
      'The `redis://` or `rediss://` address of a Redis for the queue. In cluster mode, it must be the ' +
        'node that holds the queues. If it is unset, the queue is kept in the database.',
    ),
    BACKLINE_QUEUE_PREFIX: z
      .string()
      .regex(/^[\w{}-]+$/, 'must be letters, digits, dashes and braces')
      .default('backline')
      .describe(
        "The prefix of the queues' keys in Redis. Installations that share a Redis need different ones.",
      ),
    BACKLINE_STORE_WAIT_SECONDS: between(0, 3600)
      .default(60)
      .describe(
        'How long a server or worker waits, as it starts, for a store that is not there yet. Other ' +
          'commands fail at once.',
      ),
    S3_BUCKET: text.describe(
      'The S3 bucket for media. It must exist, and Backline must be allowed to put, get, list and ' +
        'delete in it. If it is unset, media are files in the data folder.',
    ),
    S3_ENDPOINT: httpUrl
      .optional()
      .describe("The address of an S3-compatible server to use in place of Amazon's. It needs `S3_BUCKET`."),
    S3_PUBLIC_ENDPOINT: httpUrl
      .optional()
      .describe(
        'The address at which clients reach S3, if that is not `S3_ENDPOINT`. Under Docker Compose, it is ' +
          '`http://127.0.0.1:8333` unless you set it.',
      ),
    AWS_REGION: z.string().default('us-east-1').describe('The region of the bucket.'),
    AWS_ACCESS_KEY_ID: key
      .optional()
      .describe(
        'The id of the access key for S3. Unless both it and its secret are set, the AWS SDK looks for ' +
          'credentials of its own, such as a profile or an instance role.',
      ),
    AWS_SECRET_ACCESS_KEY: key.optional().describe('The secret of that access key.'),
    AWS_SESSION_TOKEN: key
      .optional()
      .describe('The token that goes with that access key, if it is a temporary one.'),
  },
} satisfies SettingGroup;
