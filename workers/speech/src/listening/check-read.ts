import type { CheckedRead, Line, ReadFault, Span, StepContext } from '@backline/contracts';
import { joinSpoken } from '@backline/spoken';
import { joinRecordings } from '../takes/join-recordings.ts';
import { loadTake, storeTake, toWav } from '../takes/make-take.ts';
import type { Listener } from './listener.ts';
import { lengthProblem, soundFaults, stopsDead } from './sound-faults.ts';

/** Joins a read's lines, and finds what is wrong with it: by its sound always, and by its words where it can. */
export async function checkLines(
  lines: readonly Line[],
  listener: Listener,
  context: StepContext,
): Promise<CheckedRead> {
  const [first] = lines;
  if (!first) throw new RangeError('A read has at least one line');
  const recordings = await Promise.all(lines.map(({ read }) => loadTake(read.take, context)));
  const whole = recordings.length === 1 && recordings[0] ? recordings[0] : joinRecordings(recordings);
  const faults = recordings.flatMap((recording, index): ReadFault[] =>
    [
      ...(lines[index]?.read.isTruncated ? ['it is shorter than its header says'] : []),
      ...soundFaults(recording),
    ].map((reason) => ({ lines: [index], reason, isDoubt: false })),
  );
  const warnings = lines.flatMap(({ read }) => read.warnings);

  const { language, delivery } = first.request;
  const spoken = joinSpoken(lines.map(({ request, figures }) => ({ text: request.text, figures })));
  const script = { ...spoken, isLegal: delivery === 'legal', stopsDead: stopsDead(whole) };
  // If a fallback read any line, the read goes by the fallback's name.
  const { provider, model, voice } = (
    lines.find((line) => line.read.provider !== line.request.casting.provider) ?? first
  ).read;
  const verdict = await listener.hear(
    { provider, language, phrases: whole.phrases, script, wav: async () => toWav(whole.samples) },
    context,
  );
  if ('unheard' in verdict) {
    const problem = lengthProblem(script.text, whole);
    if (problem?.isCertain) faults.push({ lines: [...lines.keys()], reason: problem.reason, isDoubt: false });
    else if (problem) warnings.push(`Listen to ${nameOfRead(first)}, as ${problem.reason}.`);
  } else {
    for (const { kind, reason, ...place } of verdict.mismatches)
      faults.push({ lines: linesAt(place, lines), reason, isDoubt: kind === 'doubt' });
  }

  const read = {
    take: lines.length === 1 ? first.read.take : await storeTake(whole, context),
    voice,
    unknownWords: [...new Set(lines.flatMap((line) => line.read.unknownWords ?? []))],
    provider,
    model,
    warnings: [...new Set(warnings)],
  };
  return { read, faults, transcript: 'unheard' in verdict ? undefined : verdict.text };
}

export function nameOfRead({ request }: Line): string {
  return request.delivery === 'legal' ? 'the read of the legal text' : 'the read of the script';
}

function linesAt({ start, end }: Span, lines: readonly Line[]): number[] {
  let offset = 0;
  return lines.flatMap(({ request: { text } }, index) => {
    const isTouched = start < offset + text.length && end > offset;
    offset += text.length + 1;
    return isTouched ? [index] : [];
  });
}
