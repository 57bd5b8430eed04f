/** The moods an ad can have. A tone steers the wording, the delivery and the music. */
export const TONES = [
  'friendly',
  'energetic',
  'professional',
  'calm',
  'urgent',
  'playful',
  'luxurious',
  'dramatic',
] as const;

export type Tone = (typeof TONES)[number];
