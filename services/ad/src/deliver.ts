import { type AgentResult, type Artifact, fileArtifact, type Measurement } from '@backline/contracts';
import type { AdTask, Brief } from './brief.ts';
import { type Cut, cutLabel } from './cut.ts';
import { describeListening } from './describe-listening.ts';
import { type AdReport, fileNameOf, reportOn } from './report.ts';
import { keepsakeOf } from './revision.ts';

export function deliver(task: AdTask, brief: Brief, cuts: Cut[]): AgentResult {
  const report = reportOn(task, brief, cuts);
  const audio = (cut: Cut, format: 'mp3' | 'wav', description: string): Artifact => ({
    ...fileArtifact({ ...cut.mastered[format].file, name: fileNameOf(brief, cut, format) }, description),
    metadata: { seconds: cut.seconds },
  });
  return {
    summary: summarise(report),
    artifacts: [
      ...cuts.flatMap((cut) => [
        audio(cut, 'mp3', 'The ad, ready to deliver'),
        audio(cut, 'wav', 'The master'),
      ]),
      {
        name: 'report',
        description: 'What was said, who made each part, and how the files measure',
        parts: [{ type: 'data', data: report, metadata: keepsakeOf(task, cuts, brief.flyer) }],
      },
    ],
  };
}

function summarise(report: AdReport): string {
  const { name, profile, measured, providers, cuts, flyer } = report;
  const isOffline = providers.speech === 'offline' || providers.legal === 'offline';
  const figures = cuts ? cuts.map((cut) => figuresOf(cut.measured)).join('; ') : figuresOf(measured);
  return [
    `"${name}" meets the ${profile} profile: ${figures}.`,
    ...(flyer ? flyerLines(flyer) : []),
    ...(isOffline ? ['It uses the offline voice, which is for drafts.'] : []),
    ...describeListening(report),
    ...warningsOf(report).map((warning) => `Warning: ${warning}`),
  ].join('\n');
}

function figuresOf({ durationSeconds, integratedLufs, truePeakDbtp }: Measurement): string {
  return `${durationSeconds.toFixed(3)} s, ${integratedLufs.toFixed(1)} LUFS, true peak ${truePeakDbtp.toFixed(1)} dBTP`;
}

/** What most needs a look before the ad airs. */
function flyerLines({ extracted, overridden }: NonNullable<AdReport['flyer']>): string[] {
  return (['business', 'legal'] as const)
    .filter((field) => extracted[field] !== null && !overridden.includes(field))
    .map((field) => `From the flyer, ${field}: ${extracted[field]}`);
}

/** A warning that holds for every cut is given once. */
function warningsOf({ warnings, cuts }: AdReport): string[] {
  if (!cuts) return warnings;
  const common = warnings.filter((warning) => cuts.every((cut) => cut.warnings.includes(warning)));
  const particular = cuts.flatMap((cut) =>
    cut.warnings
      .filter((warning) => !common.includes(warning))
      .map((warning) => `${cutLabel(cut.duration)}: ${warning}`),
  );
  return [...common, ...particular];
}
