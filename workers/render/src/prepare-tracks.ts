import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type masterAd,
  type Placement,
  PROFILES,
  type StepContext,
  type StepInput,
} from '@backline/contracts';
import { decodeOwnWav, encodeWav, type Ffmpeg } from '@backline/media';
import { editTake } from './edit-take.ts';
import type { MixOrder, VoiceTrack } from './mix.program.ts';

/** Less rumble and boxiness, and a little more of the band that carries consonants over a car's noise. */
const VOICE_EQ = ['highpass=f=75', 'equalizer=f=300:t=q:w=1:g=-1.5', 'equalizer=f=3200:t=q:w=0.9:g=2'];

/** Writes the edited voices, at their tempo and the profile's rate, and the bed into the scratch folder. */
export async function prepareTracks(
  ffmpeg: Ffmpeg,
  { seconds, profile, main, legal, bed }: StepInput<typeof masterAd>,
  { scratch, signal, readFile, copyFile }: StepContext,
): Promise<Omit<MixOrder, 'target' | 'wavFile'>> {
  const { sampleRate } = PROFILES[profile];
  const inputs: string[] = [];
  const outputs: string[] = [];

  async function addVoice(name: string, placement: Placement): Promise<VoiceTrack> {
    const edited = editTake(decodeOwnWav(await readFile(placement.take.file)), placement);
    await writeFile(join(scratch, `${name}.wav`), encodeWav(edited));
    const index = inputs.push(`${name}.wav`) - 1;
    const filters = [
      'aformat=sample_fmts=flt',
      ...VOICE_EQ,
      ...(placement.tempo === 1 ? [] : [`atempo=${placement.tempo}`]),
    ];
    outputs.push(
      '-map',
      `${index}:a`,
      '-af',
      filters.join(),
      '-ar',
      String(sampleRate),
      '-f',
      'f32le',
      `${name}.raw`,
    );
    return { file: `${name}.raw`, start: placement.start, end: placement.end };
  }

  const voices = { main: await addVoice('main', main), legal: legal && (await addVoice('legal', legal)) };
  await Promise.all([
    ffmpeg.run([...inputs.flatMap((file) => ['-i', file]), ...outputs], { signal, folder: scratch }),
    bed && copyFile(bed, join(scratch, 'bed.wav')),
  ]);
  return { seconds, sampleRate, ...voices, bedFile: bed && 'bed.wav' };
}
