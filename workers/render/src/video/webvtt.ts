import type { TimedLine } from '@backline/contracts';

/** The captions that show within the video, in order, with no blank line or control character. */
export function cuesOf(captions: TimedLine[], seconds: number): TimedLine[] {
  return captions
    .map(({ start, end, text }) => ({
      start: Math.max(0, start),
      end: Math.min(seconds, end),
      text: text
        .split(/[\r\n\u2028\u2029]/)
        .map((line) => line.replace(/\p{Cc}/gu, ' ').trim())
        .filter(Boolean)
        .join('\n'),
    }))
    .filter(({ start, end, text }) => text !== '' && end - start >= 0.001)
    .sort((a, b) => a.start - b.start);
}

export function webVtt(cues: TimedLine[]): string {
  const blocks = cues.map(({ start, end, text }) => `${stamp(start)} --> ${stamp(end)}\n${escaped(text)}\n`);
  return ['WEBVTT\n', ...blocks].join('\n');
}

function stamp(seconds: number): string {
  return new Date(Math.round(seconds * 1000)).toISOString().slice(11, 23);
}

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
