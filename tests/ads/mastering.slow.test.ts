import { importBed, importRead, masterAd, PROFILE_NAMES, PROFILES } from '@backline/contracts';
import { describe, expect, it } from 'vitest';
import { planFit } from '../../services/ad/src/fit.ts';
import { startDouble } from '../support/doubles/double.ts';
import { bursts, expectToMeet, levelAt, listen, mono } from '../support/meter.ts';
import {
  buzz,
  convert,
  describeEachBuild,
  noise,
  tone,
  VOICE_HERTZ,
  WORD_SECONDS,
  wav,
  wordsOf,
} from '../support/sound.ts';
import { stepRunner } from '../support/steps.ts';

const RATE = 48_000;
const MUSIC_HERTZ = 3000;
const speech = (words, options, rate = RATE) => wav(buzz(wordsOf(words), rate, options), rate);

it('the test meter reads the reference tone of EBU Tech 3341, and a peak between samples', () => {
  const stereo = (samples) => convert(wav(samples, RATE), ['-af', 'pan=stereo|c0=c0|c1=c0'], 'wav');
  expect(listen(stereo(tone(1000, 5, RATE, 10 ** (-23 / 20)))).integrated).toBeCloseTo(-23, 1);
  const between = Float32Array.from(
    { length: 4 * RATE },
    (_, i) => 0.5 * Math.min(1, i / 999, (4 * RATE - i) / 999) * Math.sin((Math.PI * i) / 2 + Math.PI / 4),
  );
  expect(listen(stereo(between))).toMatchObject({
    samplePeak: expect.closeTo(-9, 1),
    truePeak: expect.closeTo(-6, 1),
  });
});

describeEachBuild('with %s FFmpeg', (FFMPEG_PATH) => {
  const { run, store, read } = stepRunner({ FFMPEG_PATH });
  const takeOf = async (bytes) => (await run(importRead, { file: store(bytes, 'mine.wav') })).take;
  const bedOf = (bytes, seconds, sampleRate = 44_100) =>
    run(importBed, { file: store(bytes, 'tune.mp3'), seconds, sampleRate });

  async function produce({
    main,
    legal,
    music,
    bed,
    seconds = 10,
    profile = 'streaming',
    tags = { title: 'Test', artist: 'Acme' },
  }) {
    const takes = { main: await takeOf(main), legal: legal && (await takeOf(legal)) };
    const plan = planFit(takes, { seconds, hasMusic: Boolean(music), maxTempo: { main: 1.15, legal: 1.5 } });
    const file = music ? (await bedOf(music, seconds, PROFILES[profile].sampleRate)).file : bed && store(bed);
    const output = await run(masterAd, {
      seconds,
      profile,
      main: plan.main,
      legal: plan.legal,
      bed: file,
      tags,
    });
    return { plan, output, mp3: read(output.mp3.file), wav: read(output.wav.file) };
  }

  describe('mastering', () => {
    it.each(PROFILE_NAMES)(
      'brings a quiet read with one click near full scale to %s, in the MP3 itself too',
      async (profile) => {
        const samples = buzz(wordsOf(10), RATE, { level: 0.01 });
        samples[Math.round(0.55 * RATE)] = 0.99;
        const { mp3, wav: master, output } = await produce({ main: wav(samples, RATE), seconds: 6, profile });
        expectToMeet(master, profile, 6);
        const heard = expectToMeet(mp3, profile, 6);
        expect(Math.abs(heard.integrated - PROFILES[profile].integratedLufs)).toBeLessThan(0.2);
        expect(Math.abs(heard.integrated - output.mp3.measured.integratedLufs)).toBeLessThan(0.15);
        expect(Math.abs(heard.truePeak - output.mp3.measured.truePeakDbtp)).toBeLessThan(0.3);
      },
    );

    it('gives the MP3 its exact length when the slot ends just after a frame begins', async () => {
      const { mp3 } = await produce({ main: speech(6), seconds: 25 });
      expectToMeet(mp3, 'streaming', 25);
    });

    it('corrects the peaks that encoding adds to harsh sound', async () => {
      const harsh = noise(5 * RATE, 1).map((sample, i) => Math.sign(sample) * (i % 9600 < 200 ? 0.9 : 0.03));
      const { mp3 } = await produce({ main: wav(harsh, RATE), seconds: 6 });
      expectToMeet(mp3, 'streaming', 6);
    });

    it('holds a shouted passage to the short-term limit of ebu-r128', async () => {
      const uneven = buzz(wordsOf(60), RATE).map((sample, i) =>
        i > 9 * RATE && i < 12 * RATE ? sample * 3 : sample / 4,
      );
      const free = await produce({ main: wav(uneven, RATE), seconds: 30, profile: 'us-public-radio' });
      expect(listen(free.wav).shortTerm + 24).toBeGreaterThan(5.5);
      expectToMeet(
        (await produce({ main: wav(uneven, RATE), seconds: 30, profile: 'ebu-r128' })).mp3,
        'ebu-r128',
        30,
      );
    });

    it('keeps the level of a voice that is mixed with silence', async () => {
      const silence = Buffer.from(wav(new Float32Array(2 * 441_000), 44_100));
      silence.writeUInt16LE(2, 22);
      const [alone, mixed] = [
        await produce({ main: speech(12) }),
        await produce({ main: speech(12), bed: silence }),
      ];
      const samplesOf = (ad) => convert(ad.wav, ['-f', 's16le'], 'raw');
      expect(samplesOf(mixed).equals(samplesOf(alone))).toBe(true);
    });

    it('ducks the music under the voice, and further under the legal text, with both voices level', async () => {
      const music = wav(tone(MUSIC_HERTZ, 20, RATE), RATE);
      const { wav: master, plan } = await produce({
        main: speech(18),
        legal: speech(6, { level: 0.02 }),
        music,
        seconds: 16,
      });
      const samples = mono(master);
      const inner = ({ start, end }) => ({ start: start + 0.3, end: end - 0.3 });
      const [alone, underMain, underLegal] = [{ start: 0, end: plan.main.start }, plan.main, plan.legal].map(
        (span) => levelAt(samples, MUSIC_HERTZ, inner(span)),
      );
      expect(alone - underMain).toBeCloseTo(9, 0);
      expect(underMain - underLegal).toBeCloseTo(7, 0);
      const [main, legal] = [plan.main, plan.legal].map((span) => levelAt(samples, VOICE_HERTZ, span));
      expect(Math.abs(main - legal)).toBeLessThan(1.5);
      expect(main - underMain).toBeGreaterThan(12);
    });

    it('holds a swell of the music under the voice, and reports how far below it is', async () => {
      const swelling = tone(MUSIC_HERTZ, 16, RATE, 0.05).map((sample, i) =>
        i > 6 * RATE && i < 7 * RATE ? sample * 16 : sample,
      );
      const {
        wav: master,
        plan,
        output,
      } = await produce({
        main: speech(18),
        legal: speech(6),
        music: wav(swelling, RATE),
        seconds: 16,
      });
      const samples = mono(master);
      const swell = levelAt(samples, MUSIC_HERTZ, { start: 6.2, end: 6.8 });
      expect(levelAt(samples, VOICE_HERTZ, plan.main) - swell).toBeGreaterThan(10);
      expect(output.mp3.checks.slice(-2)).toMatchObject([
        {
          name: 'voice above music',
          // Nearer than the 14 LU at which a steady bed sits.
          measured: expect.toSatisfy((lu) => lu > 10 && lu < 13.5),
          required: 'at least 10 LU',
          passed: true,
        },
        { name: 'legal text above music', required: 'at least 17 LU', passed: true },
      ]);
    });

    it('plays clips of different sample rates each at its own speed', async () => {
      const clip = (rate) => wav(tone(440, 2, rate), rate);
      const lengths = bursts(
        (await produce({ main: clip(24_000), legal: clip(44_100), seconds: 6 })).wav,
      ).map(({ start, end }) => end - start);
      expect(lengths).toEqual([expect.closeTo(2, 1), expect.closeTo(2, 1)]);
    });

    it('speeds up with the pitch kept and no word cut', async () => {
      const { mp3, plan } = await produce({ main: speech(19), legal: speech(10) });
      expect(plan.main.tempo).toBeGreaterThan(1.08);
      expect(plan.legal.tempo).toBeGreaterThan(1.25);
      const words = bursts(mp3);
      expect(words).toHaveLength(29);
      words.forEach(({ start, end }, index) => {
        expect(
          Math.abs(end - start - WORD_SECONDS / (index < 19 ? plan.main : plan.legal).tempo),
        ).toBeLessThan(0.05);
      });
      expect(words.at(-1).end).toBeLessThan(9.9);
      const samples = mono(mp3);
      expect(
        levelAt(samples, 7 * VOICE_HERTZ, plan.legal) -
          levelAt(samples, 7 * VOICE_HERTZ * plan.legal.tempo, plan.legal),
      ).toBeGreaterThan(20);
    });

    it("tags the MP3 with the user's text as typed, whatever it looks like", async () => {
      const tags = {
        title: `Don't wait: 50% off, "Zoë" [x];y=1 -i \\ I: -3.0 LUFS`,
        artist: '-你好 Peak: 9.9 dBFS',
      };
      const { mp3, output } = await produce({ main: speech(8), seconds: 6, tags });
      expect(mp3.toString('latin1', 0, 4)).toBe('ID3\x03');
      for (const value of Object.values(tags)) expect(mp3.includes(Buffer.from(value, 'utf16le'))).toBe(true);
      expect(output.mp3.measured.integratedLufs).toBeCloseTo(-16, 0);
    });

    it('fails with the figure when no correction can meet the profile', async () => {
      // Rumble below hearing: at full scale it is still far from loud enough.
      const main = wav(tone(12, 5, RATE, 0.9), RATE);
      await expect(produce({ main, seconds: 6 })).rejects.toThrow(
        /misses the streaming profile: wav loudness is -\d+/,
      );
    });
  });

  describe("users' recordings", () => {
    it.each([
      ['mp3', []],
      ['m4a', ['-ac', '2']],
      ['aac', []],
      ['flac', ['-ar', '96000']],
      ['ogg', []],
      ['opus', []],
      ['webm', []],
      ['aiff', []],
      ['caf', []],
      ['wma', []],
      ['wav', ['-c:a', 'pcm_s24le', '-ac', '6']],
      ['wav', ['-c:a', 'pcm_mulaw', '-ar', '8000']],
    ])('are read as %s %j, whatever the file is called', async (extension, args) => {
      const take = await takeOf(convert(speech(8), args, extension));
      expect(take.phrases).toHaveLength(2);
      expect(bursts(read(take.file))).toHaveLength(8);
    });

    it('lose their silences despite hiss and an offset, but keep a soft word', async () => {
      const samples = buzz('Loud words. Soft. Loud again.', RATE, { lead: 3, pause: 1 });
      const hiss = noise(samples.length, 0.001);
      const recorded = samples.map(
        (sample, i) => (i > 4.6 * RATE && i < 5 * RATE ? sample / 20 : sample) + hiss[i] + 0.02,
      );
      const { phrases } = await takeOf(wav(recorded, RATE));
      expect(phrases.map(({ start }) => start)).toEqual(
        [2.94, 4.6, 5.88].map((start) => expect.closeTo(start, 1)),
      );
    });

    it.each([
      ['text', () => Buffer.from('Not audio at all.\n'.repeat(50)), /no audio in it/],
      ['silence', () => wav(new Float32Array(RATE), RATE), /it is silent/],
      ['a header alone', () => wav([], RATE), /cannot be used/],
      [
        'a small file of great length',
        () => convert(wav(tone(200, 200, 8000), 8000), [], 'flac'),
        /runs over 180 s/,
      ],
    ])('are refused if they are %s', async (_, bytes, reason) => {
      const error = await takeOf(bytes()).catch((thrown) => thrown);
      expect(error.message).toMatch(
        /^read: mine.wav cannot be used, as .* Send up to 180 s of speech as WAV, MP3/,
      );
      expect(error.message).toMatch(reason);
    });

    it('lose their silences in a noisy room too, with a warning', async () => {
      const samples = buzz(wordsOf(12), RATE, { lead: 5 });
      const room = noise(samples.length, 0.015);
      const { take, warnings } = await run(importRead, {
        file: store(
          wav(
            samples.map((sample, i) => sample + room[i]),
            RATE,
          ),
          'mine.wav',
        ),
      });
      expect(take.phrases.map(({ start }) => start)).toEqual(
        [4.94, 7.62].map((start) => expect.closeTo(start, 1)),
      );
      expect(warnings).toEqual([expect.stringContaining('mine.wav has loud background noise')]);
    });

    it('are levelled by their speech, and not by a thump 40 dB above it', async () => {
      const memo = buzz(wordsOf(12), RATE, { level: 0.012, lead: 1 });
      memo.set(tone(70, 0.25, RATE, 0.9), 0.3 * RATE);
      const { warnings } = await run(importRead, { file: store(wav(memo, RATE), 'memo.wav') });
      expect(warnings).toEqual([
        expect.stringMatching(/^memo.wav has a sound far louder than its speech at 0.3 s/),
      ]);
      const [clean, knocked] = await Promise.all(
        [speech(12), wav(memo, RATE)].map(async (main) => {
          const { wav: master, plan } = await produce({ main });
          return levelAt(mono(master), VOICE_HERTZ, { start: plan.main.end - 2, end: plan.main.end });
        }),
      );
      expect(Math.abs(knocked - clean)).toBeLessThan(1);
    });

    it('have their hiss reduced, and their voice kept', async () => {
      const samples = buzz(wordsOf(12), RATE, { lead: 2 });
      const hiss = noise(samples.length, 0.006);
      const recorded = wav(
        samples.map((sample, i) => sample + hiss[i]),
        RATE,
      );
      // Hiss is heard where no word masks it.
      const [words, pause] = [
        { start: 2, end: 7 },
        { start: 0.5, end: 1.5 },
      ];
      const [before, after] = [recorded, read((await takeOf(recorded)).file)].map(
        (bytes) => levelAt(mono(bytes), VOICE_HERTZ, words) - levelAt(mono(bytes), 6000, pause),
      );
      expect(after - before).toBeGreaterThan(8);
    });

    it('keep their voice when one channel is inverted', async () => {
      const take = await takeOf(convert(speech(8), ['-af', 'pan=stereo|c0=c0|c1=-1*c0'], 'wav'));
      expect(bursts(read(take.file))).toHaveLength(8);
    });

    it('get a warning if they are cut off, in a word or in a pause', async () => {
      const warningsOf = async (bytes) => (await run(importRead, { file: store(bytes, 'mine') })).warnings;
      const inAWord = convert(speech(8), ['-t', '0.95'], 'flac');
      const inAPause = speech(8).subarray(0, 2 * 2.9 * RATE);
      for (const bytes of [inAWord, inAPause])
        expect(await warningsOf(bytes)).toEqual(['mine seems to be cut off. Check that it is whole.']);
      expect(await warningsOf(speech(8))).toEqual([]);
    });

    it('cannot be playlists, so FFmpeg fetches nothing', async () => {
      const host = await startDouble(() => ({ body: convert(speech(4), [], 'mp3') }));
      const playlists = [
        `#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXT-X-MEDIA-SEQUENCE:0\n#EXTINF:2,\n${host.url}/a.mp3\n#EXT-X-ENDLIST\n`,
        `ffconcat version 1.0\nfile '${host.url}/a.mp3'\n`,
      ];
      for (const playlist of playlists)
        await expect(takeOf(Buffer.from(playlist))).rejects.toThrow('no audio in it');
      expect(host.requests).toEqual([]);
    });
  });

  describe("users' music", () => {
    it('starts at its first sound, loops if it is short, and fades to nothing at the end of the slot', async () => {
      const late = Float32Array.from([...new Float32Array(RATE), ...tone(MUSIC_HERTZ, 2, RATE)]);
      const { file, warnings } = await bedOf(wav(late, RATE), 8);
      expect(warnings).toEqual(['The music is 2.0 s long, so it was looped to fill the slot.']);
      expect(listen(read(file)).samples).toBe(8 * 44_100);
      const levels = [0, 3, 6, 7.94].map((start) =>
        levelAt(mono(read(file)), MUSIC_HERTZ, { start, end: start + 0.06 }),
      );
      expect(Math.max(...levels.slice(0, 3)) - Math.min(...levels.slice(0, 3))).toBeLessThan(1);
      expect(levels[0] - levels[3]).toBeGreaterThan(20);
    });

    it.each([
      ['inverted', 'c1=-1*c0', /was inverted/],
      ['dead', 'c1=0*c0', /on one side/],
      ['far weaker', 'c1=0.05*c0', /on one side/],
    ])('is heard in mono and on both sides when one channel is %s', async (_, right, warning) => {
      const music = wav(tone(MUSIC_HERTZ, 8, RATE), RATE);
      const { file, warnings } = await bedOf(convert(music, ['-af', `pan=stereo|c0=c0|${right}`], 'wav'), 6);
      const [left, ...others] = ['c0', 'c1', '0.5*c0+0.5*c1'].map((channel) =>
        levelAt(mono(convert(read(file), ['-af', `pan=mono|c0=${channel}`], 'wav')), MUSIC_HERTZ, {
          start: 1,
          end: 4,
        }),
      );
      expect(others).toEqual([expect.closeTo(left, 0), expect.closeTo(left, 0)]);
      expect(warnings).toEqual([expect.stringMatching(warning)]);
    });

    it('keeps a wide stereo image as it is', async () => {
      const wide = convert(
        wav(tone(500, 8, RATE), RATE),
        ['-af', 'pan=stereo|c0=c0|c1=0.6*c0,adelay=0|24S'],
        'wav',
      );
      expect((await bedOf(wide, 6)).warnings).toEqual([]);
    });

    it('is refused if it is silent or not audio', async () => {
      await expect(bedOf(wav(new Float32Array(RATE), RATE), 8)).rejects.toThrow(
        /^music: tune.mp3 cannot be used, as it is silent/,
      );
      await expect(bedOf(Buffer.from('%PDF-1.7'), 8)).rejects.toThrow(/^music: .* no audio in it/);
    });
  });
});
