import { type ComplianceNote, describeFit, type Fit } from '@backline/brief';
import { type AgentResult, dataArtifact, RejectedError } from '@backline/contracts';
import { joinSpoken, type Wording } from '@backline/spoken';
import type { AdTask, Brief } from './brief.ts';
import { cutLabel } from './cut.ts';
import type { Draft } from './draft.ts';
import { describeRemarks } from './notes.ts';
import { type BriefReport, reportOnBrief } from './report.ts';
import { revisionStateOf } from './revision.ts';
import type { Worded } from './wording.ts';

type DraftOutcome = {
  duration: number;
  script: Wording;
  legal: Wording | null;
  fit: Fit;
  warnings: string[];
  notes: ComplianceNote[];
};

/** A draft's `report.json`. docs/drafts.md explains each field. */
type DraftReport = BriefReport &
  DraftOutcome & {
    draft: true;
    providers: { text: string };
    models: { text?: string };
    voice: string;
    cuts: DraftOutcome[] | null;
  };

const DESCRIPTION = 'The script, its spoken form, its timing and its notes';

export function deliverDraft(task: AdTask, brief: Brief, drafts: Draft[]): AgentResult {
  const report = reportOn(task, brief, drafts);
  const scripts = drafts.map(({ seconds, script }) => ({ seconds, script }));
  return {
    summary: [
      `A draft of "${brief.name}".`,
      ...describe(report),
      `To make the ad from it, revise task ${task.id}.`,
    ].join('\n'),
    artifacts: [
      {
        name: 'report',
        description: DESCRIPTION,
        parts: [{ type: 'data', data: report, metadata: revisionStateOf(task, scripts, brief.flyer) }],
      },
    ],
  };
}

/** Returns only once the client has said yes to these scripts. */
export async function getApproval(task: AdTask, brief: Brief, drafts: Draft[]): Promise<void> {
  const report = reportOn(task, brief, drafts);
  task.publish(dataArtifact('draft', DESCRIPTION, report));
  const question = [
    ...describe(report),
    'Make the ad from this? Answer yes or no, or send the script as it should be.',
  ].join('\n');
  if (!(brief.approved ?? (await task.ask('approved', question))))
    throw new RejectedError(
      'The script was not approved, and no voice or music was bought. Revise this task to try again.',
    );
}

function reportOn(task: AdTask, brief: Brief, drafts: Draft[]): DraftReport {
  const longest = drafts.reduce((_, draft) => draft);
  return {
    ...reportOnBrief(task, brief),
    draft: true,
    networkActive: false,
    ...outcomeOf(longest),
    providers: { text: longest.script?.provider ?? 'none' },
    models: { text: longest.script?.model },
    voice: longest.cast.casting.voice,
    cuts: brief.cuts?.length ? drafts.map(outcomeOf) : null,
  };
}

function outcomeOf({ seconds, brief, script, main, legal, cast, fit, notes }: Draft): DraftOutcome {
  const wordingOf = ({ display, sentences }: Worded): Wording => ({
    display,
    spoken: joinSpoken(sentences).text,
  });
  return {
    duration: seconds,
    script: wordingOf(main),
    legal: legal ? wordingOf(legal) : null,
    fit,
    warnings: [
      ...new Set([brief, brief.flyer, script, main, legal, cast].flatMap((part) => part?.warnings ?? [])),
    ],
    notes,
  };
}

function describe(report: DraftReport): string[] {
  const cuts = report.cuts ?? [report];
  return [
    ...cuts.flatMap(({ duration, script, legal, fit }) => [
      ...(report.cuts ? [`The ${cutLabel(duration)}`] : []),
      ...(script.display ? [`Script: ${script.display}`, `Spoken: ${script.spoken}`] : []),
      ...(legal ? [`Legal text: ${legal.display}`, `Spoken: ${legal.spoken}`] : []),
      ...(script.display
        ? [
            `Timing: about ${(fit.seconds.main + fit.seconds.legal).toFixed(1)} s of speech. ${describeFit(fit, duration)}`,
          ]
        : []),
    ]),
    ...describeRemarks(cuts.map((cut) => ({ ...cut, label: cutLabel(cut.duration) }))),
  ];
}
