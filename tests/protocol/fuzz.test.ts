import { adInput, readBrief } from '@backline/brief';
import { decodeText } from '@backline/config';
import { SNIFFED_TYPES, showsCrisis, sniffMediaType, songFieldsIn } from '@backline/contracts';
import { readLyrics, spreadLyrics } from '@backline/lyrics';
import { isTruncated, splitWavs, wrapPcm } from '@backline/media';
import { announceSentences, findFacts, stripHtml } from '@backline/spoken';
import { describe, expect, it } from 'vitest';
import { CellError } from '../../apps/cli/src/batch/cell-error.ts';
import { fieldFinder } from '../../apps/cli/src/batch/columns.ts';
import { readDate } from '../../apps/cli/src/batch/dates.ts';
import { csvTables, readSheet } from '../../apps/cli/src/batch/sheet.ts';
import { readTelex } from '../../apps/gateway/src/a2a/dialects/telex/read.ts';
import { sendParams } from '../../apps/gateway/src/a2a/dialects/v1.0/params.ts';
import { RpcError } from '../../apps/gateway/src/a2a/rpc-error.ts';
import { parseBody } from '../../apps/gateway/src/http/read-body.ts';
import { readChunks } from '../../shared/delivery/src/wav/riff.ts';
import { flyerByRules } from '../../workers/text/src/flyer/by-rules.ts';
import { damaged, mutants } from '../fuzz/inputs.ts';

const TEXTS = [
  'Hi team,\n\nMake a 30 second ad for Acme Bakery: 20% off all loaves until May 5. Call 555-0142 (not for air: we overordered).\n\nThanks,\nPat',
  'Business: Nguyen Dental\nCopy: Cleanings are $59.99, Mon-Fri 9am-5pm, at 12 N. Main St. Visit nguyen.example/book\nLegal: Terms apply.',
  'SFX: door\nVO: Two for £5 at <b>Joe&#39;s</b>! Nguyen is pronounced Win. Use code SAVE20 by 3/4/2027.',
];

/** Runs a check on each input, and names the input that fails it. A parser's `Refusal` is no failure. */
function forAll<Input>(inputs: Iterable<Input>, check: (input: Input) => void, Refusal?: unknown): void {
  let accepted = 0;
  for (const input of inputs) {
    try {
      check(input);
      accepted++;
    } catch (error) {
      if ((error as Error).constructor !== Refusal)
        throw new Error(`Failed on ${JSON.stringify(input)}`, { cause: error });
    }
  }
  expect(accepted).toBeGreaterThan(20);
}

describe('mutated text', () => {
  it('is read as a brief with no digit made up', () => {
    forAll(mutants(TEXTS, 200, 1), (text) => {
      for (const part of readBrief(text).parts)
        for (const digit of part.text.match(/\d/g) ?? []) expect(text).toContain(digit);
    });
  });

  it('is spoken with each figure placed inside its sentence', () => {
    forAll(mutants(TEXTS, 400, 2), (text) => {
      for (const sentence of announceSentences(text, { language: 'en' })) {
        expect(sentence.text).not.toMatch(/undefined|NaN|\[object|native code/);
        for (const { start, end } of sentence.figures)
          expect(start <= end && end <= sentence.text.length).toBe(true);
      }
      for (const { value } of findFacts(text)) expect(value).not.toMatch(/undefined|NaN/);
    });
  });

  it('never grows when its markup is stripped', () => {
    const pages = ['<p class="a">Hi &amp; <b>bye</b></p><!-- no --><script>x</script>&#233;', ...TEXTS];
    forAll(mutants(pages, 1000, 3), (text) =>
      expect(stripHtml(text).length).toBeLessThanOrEqual(text.length),
    );
  });

  it('hides no sign of a crisis that follows it, and stays whole as a song idea', () => {
    forAll(mutants(TEXTS, 300, 4), (text) => {
      expect(showsCrisis(`${text}. I want to die.`)).toBe(true);
      expect(songFieldsIn(text).idea).toBe(text);
    });
  });

  it('gives lyrics that lie within the song', () => {
    const lyrics = [
      '[ti:A]\n[offset:500]\n[00:01.50]One\n[00:09][01:20]Two',
      '[Chorus]\nLa\n\nVerse 1\nDa\n\nChorus',
    ];
    forAll(mutants(lyrics, 1000, 5), (text) => {
      const lines = readLyrics(text, 60).lines ?? spreadLyrics(text, 60).lines;
      expect(lines.filter(({ start, end }) => !(start >= 0 && start <= end && end <= 60))).toEqual([]);
    });
  });

  it('is read as a flyer with no digit made up', () => {
    forAll(mutants(TEXTS, 200, 6), (text) => {
      const passages = text
        .split('\n')
        .map((line, at) => ({ text: line, page: 1, size: at ? 12 : 28, top: at / 99, isUnder: at > 0 }));
      const { extracted } = flyerByRules({ pages: 1, pictured: [], passages });
      for (const digit of Object.values(extracted).join().match(/\d/g) ?? []) expect(text).toContain(digit);
    });
  });

  it('gives a sheet with a cell for each column, or a refusal', () => {
    const sheets = [
      'Business,Copy,Length\nAcme,"Half, off\n""now""",30\nBo,12" pizza,15\n',
      'sep=;\nClient;Text\nA;B\n',
    ];
    const fieldOf = fieldFinder({ input: adInput, files: {} });
    const check = (text: string): void => {
      const { rows, columns } = readSheet(csvTables(Buffer.from(text), 'a.csv'), 'a.csv', fieldOf);
      for (const { cells } of rows) expect(cells).toHaveLength(columns.length);
    };
    forAll(mutants(sheets, 500, 7), check, Error);
  });

  it('gives a date of the calendar, or a refusal', () => {
    const dates = ['2027-03-31', '31/03/2027 10:00', 'March 1st, 2027', '46477'];
    const check = (text: string): void => {
      const date = readDate(text, { order: 'dmy', isStated: true });
      expect(new Date(date).toISOString().slice(0, 10)).toBe(date);
    };
    forAll(mutants(dates, 2000, 8), check, CellError);
  });

  it('gives a request with parts, or a refusal', () => {
    const parts = [{ text: '<p>Hi</p>' }, { raw: 'AAAA', media_type: 'audio/wav' }];
    const message = { message_id: '1', role: 'ROLE_USER', parts, metadata: { telex_user_id: 'u' } };
    const check = (text: string): void => {
      const json = parseBody(text);
      expect(sendParams.safeParse(json).data?.message.parts).not.toEqual([]);
      expect(readTelex(json)?.chat ?? []).toEqual([]);
    };
    forAll(mutants([JSON.stringify({ message })], 2000, 9), check, RpcError);
  });
});

describe('damaged files', () => {
  const wav = wrapPcm(new Uint8Array(200), 8000, 1);
  const mp3 = Buffer.from(
    `ID3\x04${'\0'.repeat(6)}\xff\xfb${'\0'.repeat(34)}Xing\0\0\0\x03${'\0'.repeat(40)}`,
    'latin1',
  );
  const files = [
    wav,
    Buffer.concat([wav, wav]),
    mp3,
    Buffer.from('%PDF-1.7\n'),
    Buffer.from('PK\x03\x04word/document'),
  ];

  it('lose no byte when split, and are sniffed as a known type or none', () => {
    forAll(damaged(files, 3000, 10), (file) => {
      expect(Buffer.concat(splitWavs(file)).equals(file)).toBe(true);
      expect(isTruncated(file)).toBeTypeOf('boolean');
      expect([...SNIFFED_TYPES, undefined]).toContain(sniffMediaType(file));
    });
  });

  it('give no more in chunks than they hold, or a refusal', () => {
    const check = (file: Buffer): void =>
      expect(Buffer.concat(readChunks(file).map(({ body }) => body)).length).toBeLessThan(file.length);
    forAll(damaged([wav], 2000, 11), check, Error);
  });

  it('give text with no control characters, or a refusal', () => {
    const encoded = (['utf8', 'utf16le', 'latin1'] as const).map((name) =>
      Buffer.from('Café Zoë\r\nis open.', name),
    );
    const check = (file: Buffer): void => expect(decodeText(file, 'a.txt')).not.toMatch(/(?![\t\n])\p{Cc}/u);
    forAll(damaged(encoded, 2000, 12), check, Error);
  });
});
