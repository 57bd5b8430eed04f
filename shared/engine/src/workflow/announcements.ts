import type { Artifact, ArtifactChange, TaskChange, TaskEvent } from '@backline/contracts';
import { digestOf } from '../tasks/digest.ts';

/** Something that an agent tells its client while it runs. */
export type Announcement = { text: string; estimate?: number } | { artifact: Artifact; more: boolean };

/**
 * The events for those announcements that are not yet in the log. Every replay makes them all again, so a
 * text is known by its words, and an artifact by how many of its name have come before.
 */
export function unannounced(announcements: readonly Announcement[], log: readonly TaskEvent[]): TaskChange[] {
  const told = new Set(log.map((event) => event.type === 'status' && event.text));
  const published: Array<ArtifactChange & { id: number }> = log.filter((event) => event.type === 'artifact');
  const lastRequest = log.findLast((event) => event.type === 'status' && event.request)?.id ?? 0;
  const counts = new Map<string, number>();

  return announcements.flatMap((announcement): TaskChange | [] => {
    if ('text' in announcement) {
      if (told.has(announcement.text)) return [];
      told.add(announcement.text);
      return { type: 'status', state: 'working', text: announcement.text };
    }
    const { artifact, more } = announcement;
    const count = (counts.get(artifact.name) ?? 0) + 1;
    counts.set(artifact.name, count);
    const earlier = published.filter((change) => change.artifact.name === artifact.name);
    const sent = earlier.at(-1);
    // An answer can change what was shown with its question, which is then replaced.
    const isOutdated =
      sent !== undefined &&
      sent.id < lastRequest &&
      !more &&
      !sent.append &&
      announcements.findLast((other) => 'artifact' in other && other.artifact.name === artifact.name) ===
        announcement &&
      digestOf(sent.artifact) !== digestOf(artifact);
    if (count <= earlier.length && !isOutdated) return [];
    const index = earlier[0]?.index ?? new Set(published.map((change) => change.index)).size;
    const change: ArtifactChange = {
      type: 'artifact',
      artifact,
      index,
      append: earlier.at(-1)?.lastChunk === false,
      lastChunk: !more,
    };
    published.push({ ...change, id: Infinity });
    return change;
  });
}

/** The highest estimate, in dollars, that came with what is now told for the first time. */
export function newEstimate(announcements: readonly Announcement[], told: readonly TaskChange[]): number {
  const isNew = (text: string): boolean =>
    told.some((change) => change.type === 'status' && change.text === text);
  return Math.max(
    0,
    ...announcements.flatMap((one) => ('text' in one && one.estimate && isNew(one.text) ? one.estimate : [])),
  );
}
