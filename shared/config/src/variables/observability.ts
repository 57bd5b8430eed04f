import { z } from 'zod';
import type { SettingGroup } from './group.ts';
import { between, httpUrl } from './kinds.ts';

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

export const observabilityGroup = {
  title: 'Observability',
  summary:
    'Logs are JSON lines with keys and passwords masked. Traces are sent only if you name a ' + 'collector.',
  page: 'operations.md',
  shape: {
    BACKLINE_LOG_LEVEL: z
      .string()
      .toLowerCase()
      .pipe(z.enum(LOG_LEVELS, `must be one of: ${LOG_LEVELS.join(', ')}`))
      .default('info')
      .describe(
        'The least severe kind of message that is logged. Servers and workers log to standard output, and ' +
          "a command's own server to `backline.log` in the data folder.",
      ),
    OTEL_EXPORTER_OTLP_ENDPOINT: httpUrl
      .optional()
      .describe(
        'The address of an OpenTelemetry collector, to which traces are sent as OTLP JSON over HTTP.',
      ),
    OTEL_SERVICE_NAME: z.string().default('backline').describe('The name of this service in traces.'),
    OTEL_TRACES_SAMPLER_ARG: between(0, 1).default(1).describe('The share of new traces to keep.'),
  },
} satisfies SettingGroup;
