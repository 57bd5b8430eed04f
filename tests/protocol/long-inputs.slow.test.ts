import { adInput, campaignFieldsIn, readBrief, scriptByRules } from '@backline/brief';
import { decodeText } from '@backline/config';
import { songFields } from '@backline/contracts';
import { readStanzas } from '@backline/lyrics';
import { isTruncated, MAX_JOINED_FILES, splitWavs } from '@backline/media';
import { countWords, stripHtml } from '@backline/spoken';
import { describe, expect, it } from 'vitest';
import { fieldFinder } from '../../apps/cli/src/batch/columns.ts';
import { csvTables, readSheet } from '../../apps/cli/src/batch/sheet.ts';
import { plainText } from '../../apps/gateway/src/a2a/dialects/telex/plain-text.ts';
import { getParams } from '../../apps/gateway/src/a2a/dialects/v1.0/params.ts';
import { eventsOf } from '../../shared/client/src/events.ts';
import { flyerByRules } from '../../workers/text/src/flyer/by-rules.ts';
import { oneLine } from '../../workers/text/src/one-line.ts';
import { run } from '../fuzz/inputs.ts';

// Where it costs little, an input is far over its limit, so that a parser that is not linear runs out of time.

describe('long runs', { timeout: 20_000 }, () => {
  it.each(['a, ', 'a. ', 'a\n', 'A', '1', '1 ', '字', ',', '('])(
    'of %j leave a brief its business',
    (unit) => {
      const { fields } = readBrief(`Business: Acme\n\na${run(unit, 11_970)}x`);
      expect(fields.business).toBe('Acme');
    },
  );

  it.each(['1 ', 'é', '•'])('of %j leave a script its business', (unit) => {
    const brief = { business: 'Acme', language: 'en', seconds: 30, maxWords: 70 };
    expect(scriptByRules({ ...brief, copy: `a${run(unit, 4998)}x` }).script).toContain('Acme');
  });

  it.each(['- a\n', '.', '\u0301'])('of %j leave a flyer its offer', (unit) => {
    const passages = `Save $5 today!\nHi ${run(unit, 19_970)}z`
      .split('\n')
      .map((text, at) => ({ text, page: 1, size: 12, top: at / 5000, isUnder: at > 0 }));
    expect(flyerByRules({ pages: 1, pictured: [], passages }).extracted.offer).toBe('Save $5 today!');
  });

  it.each(['<!--', '<script>', '<style>'])('of an unclosed %s are kept', (unit) => {
    const text = run(unit, 2_000_000);
    expect(stripHtml(text) === text).toBe(true);
  });

  it('of spaces are kept in a chat line', () => {
    expect(plainText(`a${run(' ', 500_000)}b \n c`)).toHaveLength(500_004);
  });

  it('of words are counted', () => {
    expect(countWords(run('one ', 400_000))).toBe(100_000);
  });

  it('of accents are refused in a file, and cut from a model’s line', () => {
    const text = `a${run('\u0301\u0323', 1_000_000)}`;
    expect(() => decodeText(Buffer.from(text), 'a.txt')).toThrow('over 100 accents on one letter');
    expect(oneLine(text, 80)).toHaveLength(80);
  });

  it('of bare chorus tags do not multiply a long chorus', () => {
    const stanzas = readStanzas(`hook\n${run('a\n', 2500)}${run('hook\n', 2490)}`);
    expect(stanzas[1]?.lines).toHaveLength(1250);
    expect(stanzas.flatMap(({ lines }) => lines).length).toBeLessThan(12_000);
  });

  it('of WAV headers are split only until there are too many', () => {
    const file = Buffer.alloc(50_000_000, 'RIFF\0\0\0\0WAVE');
    expect(splitWavs(file).length).toBe(MAX_JOINED_FILES + 1);
    expect(isTruncated(file.fill('RIFF', 12))).toBe(false);
  });

  it.each(['"\n', 'Business,Copy\n'])('of the row %j are refused in a sheet', (row) => {
    const tables = csvTables(Buffer.from(`Business,Copy\n${run(row, 1_000_000)}`), 'a.csv');
    expect(() => readSheet(tables, 'a.csv', fieldFinder({ input: adInput, files: {} }))).toThrow(
      'more than 10000 rows',
    );
  });
});

describe('a value as large as a body', { timeout: 20_000 }, () => {
  const SIZE = 60_000_000;

  it('is refused unread as a list or a choice', () => {
    const value = run('1, ', SIZE);
    const { cuts, tone, music, profile } = adInput.shape;
    for (const field of [cuts, tone, music, profile, songFields.tags])
      expect(field.safeParse(value).error?.issues.length).toBeLessThan(3);
  });

  it('is left unread as a campaign’s brief', () => {
    expect(Object.keys(campaignFieldsIn(run('please ', SIZE), new Set()))).toEqual(['brief']);
  });

  it('is ignored as the name of a 1.0 field', () => {
    expect(getParams.parse({ id: 'a', [run('_a', SIZE)]: 1 })).toEqual({ id: 'a' });
  });

  it('ends a stream whose event never does', async () => {
    const line = Buffer.from(`data: ${run('a', 1_000_000)}\n`);
    const body = new ReadableStream({ pull: (stream) => stream.enqueue(line) });
    const events = eventsOf(new Response(body, { headers: { 'content-type': 'text/event-stream' } }));
    await expect(events?.[Symbol.asyncIterator]().next()).rejects.toThrow(/buffer/i);
  });
});
