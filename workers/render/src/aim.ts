import type { Measurement, Profile } from '@backline/contracts';
import type { Target } from './dsp/conform.ts';

/** What a round of mastering aims at, so that the files as decoded meet the profile. */
export interface Aim extends Target {
  mp3GainDb: number;
}

/** LAME scales its input by 0.97 at 192 kbps. */
const MP3_LOSS_DB = 0.26;
/** Left under each limit, for what encoding adds to a peak and for meters that differ. */
const PEAK_HEADROOM_DB = 0.6;
const SHORT_TERM_HEADROOM_LU = 0.4;

function peakLimit({ maxTruePeakDbtp, maxSamplePeakDbfs = 0 }: Profile): number {
  return Math.min(maxTruePeakDbtp, maxSamplePeakDbfs);
}

export function firstAim(profile: Profile): Aim {
  return {
    integratedLufs: profile.integratedLufs,
    ceilingDbtp: peakLimit(profile) - PEAK_HEADROOM_DB,
    maxShortTermLufs: (profile.maxShortTermLufs ?? 0) - SHORT_TERM_HEADROOM_LU,
    mp3GainDb: MP3_LOSS_DB,
  };
}

export function correctedAim(aim: Aim, profile: Profile, wav: Measurement, mp3: Measurement): Aim {
  const mp3Shortfall = wav.integratedLufs - mp3.integratedLufs;
  const excess = (figure: keyof Measurement, limit: number): number =>
    Math.max(0, Math.max(wav[figure], mp3[figure] + mp3Shortfall) - limit + 0.3);
  return {
    integratedLufs: aim.integratedLufs + profile.integratedLufs - wav.integratedLufs,
    ceilingDbtp: aim.ceilingDbtp - excess('truePeakDbtp', peakLimit(profile)),
    maxShortTermLufs: aim.maxShortTermLufs - excess('maxShortTermLufs', profile.maxShortTermLufs ?? 0),
    mp3GainDb: aim.mp3GainDb + mp3Shortfall,
  };
}
