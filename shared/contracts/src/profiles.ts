/** What a destination demands of a file. All are stereo. docs/ads.md gives the sources. */
export interface Profile {
  integratedLufs: number;
  maxTruePeakDbtp: number;
  sampleRate: number;
  maxSamplePeakDbfs?: number;
  maxShortTermLufs?: number;
}

export const PROFILE_NAMES = ['streaming', 'ebu-r128', 'us-radio', 'us-public-radio', 'podcast'] as const;
export type ProfileName = (typeof PROFILE_NAMES)[number];

export const PROFILES: Readonly<Record<ProfileName, Profile>> = {
  streaming: { integratedLufs: -16, maxTruePeakDbtp: -2, sampleRate: 44_100 },
  'ebu-r128': { integratedLufs: -23, maxTruePeakDbtp: -1, sampleRate: 48_000, maxShortTermLufs: -18 },
  'us-radio': { integratedLufs: -16, maxTruePeakDbtp: -2, sampleRate: 48_000 },
  'us-public-radio': { integratedLufs: -24, maxTruePeakDbtp: -2, sampleRate: 44_100, maxSamplePeakDbfs: -3 },
  podcast: { integratedLufs: -16, maxTruePeakDbtp: -1, sampleRate: 44_100 },
};

export const LOUDNESS_TOLERANCE_LU = 0.5;

/** Keeps 30 s under Spotify's 1 MB, and is what North American radio asks for. */
export const MP3_KBPS = 192;
