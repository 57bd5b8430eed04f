import type { Fields } from '@backline/contracts';
import type { TaskRow } from '@backline/database';
import type { Engine } from '../engine.ts';
import type { Announcement } from './announcements.ts';
import type { Replay } from './replay.ts';

/** Adds to a result what its agent cannot know. */
export async function completed({ db, hooks }: Engine, task: TaskRow, replayed: Replay): Promise<Replay> {
  const { outcome, announcements, asked } = replayed;
  if (outcome.type !== 'returns' || !('summary' in outcome.result) || asked.size === 0) return replayed;
  const { fields, warning } = await hooks.amend(db, task);
  const amend = (report: Fields): Fields => ({
    ...report,
    ...Object.fromEntries(Object.entries(fields).filter(([name]) => !(name in report))),
    ...(warning && Array.isArray(report.warnings) && { warnings: [...report.warnings, warning] }),
  });
  const summary = warning ? `${outcome.result.summary}\nWarning: ${warning}` : outcome.result.summary;
  return {
    asked,
    outcome: { type: 'returns', result: { ...outcome.result, summary } },
    announcements: announcements.map((announcement) => withReport(announcement, amend)),
  };
}

function withReport(announcement: Announcement, amend: (report: Fields) => Fields): Announcement {
  if (!('artifact' in announcement) || announcement.artifact.name !== 'report') return announcement;
  const parts = announcement.artifact.parts.map((part) =>
    part.type === 'data' ? { ...part, data: amend(part.data) } : part,
  );
  return { ...announcement, artifact: { ...announcement.artifact, parts } };
}
