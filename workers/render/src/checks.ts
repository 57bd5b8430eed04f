import { type Check, LOUDNESS_TOLERANCE_LU, type Measurement, type Profile } from '@backline/contracts';
import type { Clearance } from './dsp/mix.ts';

/** Figures come rounded to 0.1, so one passes only if every value that rounds to it would. */
const ROUNDING = 0.05;

export function checksOf(measured: Measurement, profile: Profile, seconds: number): Check[] {
  const { integratedLufs, sampleRate } = profile;
  return [
    exactly('sample rate', measured.sampleRate, sampleRate, 'Hz'),
    exactly('length', measured.samples, Math.round(seconds * sampleRate), 'samples'),
    {
      name: 'loudness',
      measured: measured.integratedLufs,
      required: `within ${LOUDNESS_TOLERANCE_LU} LU of ${integratedLufs} LUFS`,
      passed: Math.abs(measured.integratedLufs - integratedLufs) + ROUNDING <= LOUDNESS_TOLERANCE_LU,
    },
    ...atMost('true peak', measured.truePeakDbtp, profile.maxTruePeakDbtp, 'dBTP'),
    ...atMost('sample peak', measured.samplePeakDbfs, profile.maxSamplePeakDbfs, 'dBFS'),
    ...atMost('short-term loudness', measured.maxShortTermLufs, profile.maxShortTermLufs, 'LUFS'),
  ];
}

/** The least by which a voice must be above the music under it. */
const CLEAR_LU = { main: 10, legal: 17 };

/** Measured on the voice and the music just before they are summed, since a mix cannot be taken apart. */
export function clearanceChecks(clearance: Clearance): Check[] {
  return (['main', 'legal'] as const).flatMap((voice) => {
    const above = clearance[voice];
    if (above === undefined) return [];
    const name = `${voice === 'main' ? 'voice' : 'legal text'} above music`;
    const measured = Math.round(above * 10) / 10;
    return [{ name, measured, required: `at least ${CLEAR_LU[voice]} LU`, passed: above >= CLEAR_LU[voice] }];
  });
}

function exactly(name: string, measured: number, value: number, unit: string): Check {
  return { name, measured, required: `${value} ${unit}`, passed: measured === value };
}

function atMost(name: string, measured: number, limit: number | undefined, unit: string): Check[] {
  if (limit === undefined) return [];
  return [{ name, measured, required: `at most ${limit} ${unit}`, passed: measured + ROUNDING <= limit }];
}
