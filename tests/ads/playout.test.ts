import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { importRead, masterAd } from '@backline/contracts';
import { vastTag, withAirDates } from '@backline/delivery';
import { Ffmpeg } from '@backline/media';
import { describe, expect, it } from 'vitest';
import { planFit } from '../../services/ad/src/fit.ts';
import { measure } from '../../workers/render/src/measure.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { buzz, describeEachBuild, tone, wav, wordsOf } from '../support/sound.ts';
import { stepRunner } from '../support/steps.ts';
import { canValidateVast, expectValidVast, hasXmllint, vastValue } from '../support/vast.ts';

const hasSndfileInfo = !spawnSync('sndfile-info').error;

function saved(bytes) {
  const path = join(temporaryFolder(), 'ad.wav');
  writeFileSync(path, bytes);
  return path;
}

function sndfileInfo(option, bytes) {
  const text = execFileSync('sndfile-info', [option, saved(bytes)], { encoding: 'utf8' });
  const lines = [...text.matchAll(/^\s*(\S.*?)\s*: *(.*)$/gm)];
  return { text, ...Object.fromEntries(lines.map(([, name, value]) => [name, value.trim()])) };
}

describeEachBuild('a WAV mastered with %s FFmpeg', async (FFMPEG_PATH) => {
  const { run, store, read } = stepRunner({ FFMPEG_PATH });
  const { take } = await run(importRead, { file: store(wav(buzz(wordsOf(10), 48_000), 48_000)) });
  const { main } = planFit(
    { main: take },
    { seconds: 6, hasMusic: false, maxTempo: { main: 1.15, legal: 1.5 } },
  );
  const output = await run(masterAd, {
    seconds: 6,
    profile: 'us-radio',
    main,
    tags: { title: 'Spring “Sale” 🌷', artist: 'Café Zoë' },
    startDate: '2027-03-01',
    endDate: '2027-03-31',
  });
  const master = read(output.wav.file);
  const { measured } = output.wav;

  const measureWith = (build, bytes) =>
    measure(new Ffmpeg(build), saved(bytes), {
      signal: AbortSignal.timeout(60_000),
      folder: temporaryFolder(),
    });

  it('measures as reported, with its chunks', async () => {
    expect(await measureWith(FFMPEG_PATH, master)).toEqual(measured);
  });

  it.runIf(hasSndfileInfo)('gives libsndfile its cart chunk', () => {
    const cart = sndfileInfo('--cart', master);
    expect(cart).toMatchObject({
      Version: '0101',
      Title: 'Spring "Sale"',
      Artist: 'Cafe Zoe',
      'Start date': '2027-03-01',
      'End date': '2027-03-31',
      'End time': '23:59:59',
      'App id': 'Backline',
      'Level ref.': '32768',
    });
    expect(cart.text).toMatch(/AUDe\s+288000\b/);
    expect(cart.text).toMatch(new RegExp(`INTe\\s+${Math.round(main.start * 48_000)}\\b`));
    expect(sndfileInfo('--cart', withAirDates(master, { startDate: '2027-04-02' }))).toMatchObject({
      Title: 'Spring "Sale"',
      'Start date': '2027-04-02',
      'End date': '9999-12-31',
    });
  });

  it.runIf(hasSndfileInfo)('gives libsndfile its bext chunk, with the measured loudness', () => {
    expect(sndfileInfo('--broadcast', master)).toMatchObject({
      Description: 'Spring "Sale" - Cafe Zoe',
      Originator: 'Backline',
      'BWF version': '2',
      'Loudness value': `${measured.integratedLufs.toFixed(2)} LUFS`,
      'Loudness range': `${measured.loudnessRangeLu.toFixed(2)} LU`,
      'Max. true peak level': `${measured.truePeakDbtp.toFixed(2)} dBTP`,
      'Max. momentary loudness': `${measured.maxMomentaryLufs.toFixed(2)} LUFS`,
      'Max. short term loudness': `${measured.maxShortTermLufs.toFixed(2)} LUFS`,
      'Coding history': expect.stringContaining('A=PCM,F=48000,W=16,M=stereo'),
    });
  });

  it('is measured by a meter that reads the range and the momentary peak of known tones', async () => {
    // As in EBU Tech 3342's first case: a tone at -20 dBFS and then at -30 has a range of 10 LU.
    const level = (decibels, seconds) => tone(1000, seconds, 8000, 10 ** (decibels / 20));
    const steps = [...level(-20, 10), ...level(-30, 10), ...level(-14, 0.5), ...level(-30, 2)];
    const stereo = wav(
      steps.flatMap((sample) => [sample, sample]),
      8000,
    );
    stereo.writeUInt16LE(2, 22);
    expect(await measureWith(FFMPEG_PATH, stereo)).toMatchObject({
      loudnessRangeLu: expect.closeTo(10, 0),
      maxMomentaryLufs: expect.closeTo(-14, 0),
      maxShortTermLufs: expect.closeTo(-20, 0),
    });
  });
});

describe('a VAST tag', () => {
  const plain = {
    adId: 'ad-1',
    servingId: 'serving-1',
    title: 'Sale',
    advertiser: 'Acme',
    seconds: 30,
    mediaUrl: 'https://radio.example/media/ad.mp3?expires=1&signature=a%2Fb',
    bitrateKbps: 192,
  };
  const awkward = {
    ...plain,
    adId: '"><Ad id=\'2',
    title: 'Fish & <Chips> ]]> &amp;\r\n🍟\0\u000b\uFFFF\uD800',
    advertiser: '</Advertiser><!-- Zoë',
    seconds: 59.9996,
    mezzanineUrl: 'https://radio.example/the master.wav#]]>',
    impressionUrl: 'https://radio.example/seen?a=1&b=2',
  };

  it.runIf(canValidateVast)('is valid, and the check can tell', () => {
    for (const ad of [plain, awkward, { ...plain, seconds: 7.25 }]) expectValidVast(vastTag(ad));
    expect(() => expectValidVast(vastTag(plain).replace(/<AdTitle>.*/, ''))).toThrow('AdTitle');
  });

  it.runIf(hasXmllint)('describes an audio ad', () => {
    const xml = vastTag({ ...plain, seconds: 7.25 });
    expect(vastValue(xml, 'Ad', 'adType')).toBe('audio');
    expect(vastValue(xml, 'Duration')).toBe('00:00:07.250');
    expect(vastValue(xml, 'Impression')).toBe('about:blank');
    expect(vastValue(xml, 'MediaFile')).toBe(plain.mediaUrl);
    expect(vastValue(xml, 'MediaFile', 'bitrate')).toBe('192');
    expect(xml).not.toContain('Mezzanine');
  });

  it.runIf(hasXmllint)('keeps text as text', () => {
    const xml = vastTag(awkward);
    expect(vastValue(xml, 'Ad', 'id')).toBe(awkward.adId);
    expect(vastValue(xml, 'AdTitle')).toBe('Fish & <Chips> ]]> &amp;\r\n🍟');
    expect(vastValue(xml, 'Advertiser')).toBe(awkward.advertiser);
    expect(vastValue(xml, 'Duration')).toBe('00:01:00');
    expect(vastValue(xml, 'Impression')).toBe(awkward.impressionUrl);
    expect(vastValue(xml, 'Mezzanine')).toBe('https://radio.example/the%20master.wav#]]%3E');
  });
});
