import { readFileSync } from 'node:fs';
import { type Fields, TONES } from '@backline/contracts';
import { countSpokenWords } from '@backline/spoken';

const VOICES = ['af_heart', 'am_michael', 'af_bella', 'am_fenrir', 'bf_emma', 'am_puck'];

/**
 * A brief for each row of a file of business, copy and legal text, with the voices and tones in turn. The rows of
 * scripts.tsv were written by a language model that had not seen the code, and every business is invented.
 */
export function briefsIn(file: string | URL): Fields[] {
  const rows = readFileSync(file, 'utf8').split('\n').filter(Boolean);
  return rows.map((row, index) => {
    const [business, copy = '', legal] = row.split('\t');
    const seconds = countSpokenWords(`${copy} ${legal ?? ''}`, 'en') / 2.5 + 3;
    return {
      business,
      copy,
      legal: legal || undefined,
      verbatim: true,
      duration: 5 * Math.ceil(seconds / 5),
      voice: VOICES[index % VOICES.length],
      tone: TONES[Math.floor(index / VOICES.length) % TONES.length],
    };
  });
}
