import { type StepInput, shorten, type writeSong } from '@backline/contracts';
import { readStanzas } from '@backline/lyrics';
import { detectLanguage, isEnglish } from '@backline/spoken';
import { motifsIn } from '../motifs.ts';

export type Words = { title: string; tags: string[]; lyrics: string };

const STYLE_WORDS =
  /\b(?:synth ?wave|synth-?pop|pop|rock|punk|metal|hip[ -]?hop|rap|electronic|techno|house|dance|folk|acoustic|country|jazz|blues|ambient|cinematic|lo-?fi|funk|disco|soul|ballad|waltz|lullaby|happy|sad|dark|calm|dreamy|upbeat|slow|fast|\d{2,3} ?bpm)\b/gi;
const REQUEST =
  /^(?:please )?(?:(?:write|make|create|compose|generate)(?: me)? )?(?:an? )?(?:[\w'-]+,? ){0,4}?(?:song|track|tune|anthem|ballad|waltz|video|lullaby)(?: (?:about|for|on|of)\b|:|$)/i;
const SUBJECT_WORDS = 6;

export function linesThatFit(seconds: number): number {
  return Math.max(2, Math.round((seconds * 0.8) / 4.5));
}

/** Words for a draft, with no model: the title and tags from the idea, and stock lines around its subject. */
export function songByRules({
  idea,
  seconds,
  ...given
}: StepInput<typeof writeSong>): Words & { warnings?: string[] } {
  const hook =
    readStanzas(given.lyrics ?? '').find(({ kind }) => kind === 'chorus') ??
    readStanzas(given.lyrics ?? '')[0];
  const subject = subjectOf(idea) || given.title || subjectOf(hook?.lines[0] ?? '') || 'untitled';
  const styles = [...new Set(idea.toLowerCase().match(STYLE_WORDS))];
  const isStock = isEnglish(detectLanguage(idea));
  return {
    title:
      given.title ??
      shorten(
        subject.replace(/(^|\s)\p{Ll}/gu, (letter) => letter.toUpperCase()),
        60,
      ),
    tags: given.tags ?? (styles.length > 0 ? styles : ['pop']),
    lyrics:
      given.lyrics ??
      (isStock ? stockLyrics(idea, subject, linesThatFit(seconds)) : `[Chorus]\n${subject}\n${subject}`),
    warnings:
      given.lyrics === undefined
        ? [
            `The lyrics ${isStock ? 'are stock lines around' : 'only repeat'} your subject. Set OPENAI_API_KEY, or give your own.`,
          ]
        : [],
  };
}

/** "A synthwave song about night trains, with drums" is about night trains. */
function subjectOf(idea: string): string {
  const [clause = ''] = idea
    .trim()
    .replace(REQUEST, '')
    .trim()
    .split(/[,.;:!?\n]/);
  const words = clause.split(/\s+/).slice(0, SUBJECT_WORDS).join(' ');
  return words.replace(/(?: (?:a|an|the|and|of|in|on|at|to|with|that|who|for))+$/i, '');
}

function stockLyrics(idea: string, subject: string, room: number): string {
  const lines = motifsIn(idea).flatMap((motif) => motif.lines);
  const hook = subject.charAt(0).toUpperCase() + subject.slice(1);
  const chorus = ['[Chorus]', hook, 'Carry me through', hook, 'All the way to you'];
  const verse = (number: number): string[] => [
    `[Verse ${number}]`,
    ...lines.slice(number * 4 - 4, number * 4),
  ];
  const bridge = ['[Bridge]', 'And if it all should fade', 'We keep the light we made'];
  const stanzas = room < 8 ? [chorus.slice(0, 1 + room)] : [verse(1), chorus];
  for (const more of [
    [verse(2), chorus],
    [bridge, chorus],
    [verse(3), chorus],
  ]) {
    if ([...stanzas, ...more].reduce((count, stanza) => count + stanza.length - 1, 0) <= room)
      stanzas.push(...more);
  }
  return stanzas.map((stanza) => stanza.join('\n')).join('\n\n');
}
