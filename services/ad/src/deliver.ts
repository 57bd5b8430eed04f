import { type AgentResult, type Artifact, fileArtifact, type Measurement } from '@backline/contracts';
import type { AdTask, Brief } from './brief.ts';
import { type Cut, cutLabel } from './cut.ts';
import { describeListening } from './describe-listening.ts';
import { describeRemarks } from './notes.ts';
import { type AdReport, fileNameOf, reportOn } from './report.ts';
import { revisionStateOf } from './revision.ts';

export function deliver(task: AdTask, brief: Brief, cuts: Cut[]): AgentResult {
  const report = reportOn(task, brief, cuts);
  const audio = (cut: Cut, format: 'mp3' | 'wav', description: string): Artifact => ({
    ...fileArtifact({ ...cut.mastered[format].file, name: fileNameOf(brief, cut, format) }, description),
    metadata: { seconds: cut.seconds },
  });
  const kept = cuts.map(({ seconds, main }) => ({ seconds, script: main.script, speed: main.pacing?.speed }));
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
        parts: [{ type: 'data', data: report, metadata: revisionStateOf(task, kept, brief.flyer) }],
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
    ...(isOffline ? ['It uses the offline voice, which is plainly synthetic.'] : []),
    ...describeListening(report),
    ...describeRemarks(
      cuts?.map((cut) => ({ ...cut, label: cutLabel(cut.duration) })) ?? [{ ...report, label: '' }],
    ),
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
