import type {
  AgentResult,
  Check,
  composeBed,
  Measurement,
  masterAd,
  Placement,
  ProfileName,
  Span,
  StepOutput,
} from '@backline/contracts';
import { fileArtifact } from '@backline/contracts';
import type { Wording } from '@backline/spoken';
import type { AdTask, Brief } from './brief.ts';
import type { Plan, Tempo } from './fit.ts';
import type { Read } from './reads.ts';

/** `report.json`. docs/ads.md explains each field. */
export type AdReport = {
  taskId: string;
  revises: string | null;
  name: string;
  business: string;
  tone: string;
  language: string;
  profile: ProfileName;
  script: Wording;
  legal: Wording | null;
  measured: Measurement;
  files: Record<'mp3' | 'wav', { measured: Measurement; checks: Check[] }>;
  tempo: Tempo;
  timeline: { main: Span; legal: Span | null };
  providers: Record<'text' | 'speech' | 'legal' | 'music', string>;
  models: Partial<Record<'text' | 'speech' | 'legal', string>>;
  voice: string | null;
  warnings: string[];
  passed: boolean;
};

export interface Production {
  brief: Brief;
  main: Read;
  legal: Read | undefined;
  bed: StepOutput<typeof composeBed> | undefined;
  plan: Plan;
  mastered: StepOutput<typeof masterAd>;
  warnings: string[];
}

export function deliver(task: AdTask, production: Production): AgentResult {
  const { main, mastered } = production;
  const report = reportOn(task, production);
  return {
    summary: summarise(report),
    artifacts: [
      fileArtifact(mastered.mp3.file, 'The ad, ready to deliver'),
      fileArtifact(mastered.wav.file, 'The master'),
      {
        name: 'report',
        description: 'What was said, who made each part, and how the files measure',
        // A revision takes its script from here.
        parts: [{ type: 'data', data: report, metadata: { script: main.script } }],
      },
    ],
  };
}

function reportOn(task: AdTask, { brief, main, legal, bed, plan, mastered, warnings }: Production): AdReport {
  const { mp3, wav } = mastered;
  const { name, business, tone, language, profile } = brief;
  const declared = [main.script, main, legal, bed].flatMap((part) => part?.warnings ?? []);
  return {
    taskId: task.id,
    revises: task.revised?.id ?? null,
    name,
    business,
    tone,
    language,
    profile,
    script: main.wording ?? { display: '', spoken: '' },
    legal: legal?.wording ?? null,
    measured: mp3.measured,
    files: {
      mp3: { measured: mp3.measured, checks: mp3.checks },
      wav: { measured: wav.measured, checks: wav.checks },
    },
    tempo: { main: plan.main.tempo, legal: plan.legal?.tempo ?? 1 },
    timeline: { main: spanOf(plan.main), legal: plan.legal ? spanOf(plan.legal) : null },
    providers: {
      text: main.script?.provider ?? 'none',
      speech: main.provider,
      legal: legal?.provider ?? 'none',
      music: bed?.provider ?? 'none',
    },
    models: { text: main.script?.model, speech: main.model, legal: legal?.model },
    voice: main.voice ?? legal?.voice ?? null,
    warnings: [...new Set([...declared, ...warnings])],
    passed: [...mp3.checks, ...wav.checks].every(({ passed }) => passed),
  };
}

function spanOf({ start, end }: Placement): Span {
  return { start: Math.round(start * 100) / 100, end: Math.round(end * 100) / 100 };
}

function summarise({ name, profile, measured, providers, warnings }: AdReport): string {
  const { durationSeconds, integratedLufs, truePeakDbtp } = measured;
  const isDraft = providers.speech === 'offline' || providers.legal === 'offline';
  return [
    `"${name}" meets the ${profile} profile: ${durationSeconds.toFixed(3)} s, ${integratedLufs.toFixed(1)} LUFS, true peak ${truePeakDbtp.toFixed(1)} dBTP.`,
    ...(isDraft ? ['It uses the offline voice, which is for drafts.'] : []),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ].join('\n');
}
