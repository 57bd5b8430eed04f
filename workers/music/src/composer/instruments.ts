export interface Instrument {
  /** General MIDI program, counted from zero. */
  program: number;
  /** The notes that FluidR3Mono's samples cover without being stretched out of character. */
  range: readonly [lowest: number, highest: number];
  /**
   * Scales the bank's release time, down to 0.125. Some presets ring for ten seconds after a note
   * ends, which smears one chord into the next and keeps dozens of voices rendering.
   */
  release?: number;
  isKit?: true;
}

export type InstrumentName = keyof typeof CATALOGUE;

const CATALOGUE = {
  piano: { program: 0, range: [28, 103] },
  electricPiano: { program: 4, range: [36, 96] },
  celesta: { program: 8, range: [54, 96] },
  vibraphone: { program: 11, range: [52, 84] },
  marimba: { program: 12, range: [48, 88], release: 0.25 },
  xylophone: { program: 13, range: [60, 103] },
  steelGuitar: { program: 25, range: [40, 84], release: 0.125 },
  jazzGuitar: { program: 26, range: [40, 79] },
  mutedGuitar: { program: 28, range: [40, 72] },
  overdrivenGuitar: { program: 29, range: [40, 79] },
  uprightBass: { program: 32, range: [28, 55] },
  fingeredBass: { program: 33, range: [28, 52] },
  pickedBass: { program: 34, range: [28, 52] },
  fretlessBass: { program: 35, range: [28, 55] },
  synthBass: { program: 39, range: [30, 60] },
  contrabass: { program: 43, range: [28, 55] },
  pizzicato: { program: 45, range: [36, 88], release: 0.25 },
  harp: { program: 46, range: [36, 100], release: 0.25 },
  timpani: { program: 47, range: [36, 50], release: 0.25 },
  strings: { program: 48, range: [31, 88], release: 0.35 },
  synthStrings: { program: 50, range: [43, 84], release: 0.35 },
  horns: { program: 60, range: [39, 79] },
  brass: { program: 61, range: [43, 88] },
  flute: { program: 73, range: [60, 93] },
  sawLead: { program: 81, range: [45, 93] },
  standardKit: { program: 0, range: [27, 87], isKit: true },
  powerKit: { program: 16, range: [27, 87], isKit: true },
  drumMachine: { program: 25, range: [27, 87], isKit: true },
  brushKit: { program: 40, range: [27, 87], isKit: true },
  orchestraKit: { program: 48, range: [27, 87], isKit: true },
} as const satisfies Record<string, Instrument>;

export const INSTRUMENTS: Record<InstrumentName, Instrument> = CATALOGUE;

/** Where each drum sits on a General MIDI kit. */
export const DRUMS = {
  kick: 36,
  rim: 37,
  snare: 38,
  clap: 39,
  lowTom: 43,
  highTom: 47,
  closedHat: 42,
  pedalHat: 44,
  openHat: 46,
  crash: 57,
  ride: 51,
  tambourine: 54,
  shaker: 82,
  highBlock: 76,
  lowBlock: 77,
  triangle: 81,
} as const;

export type Drum = keyof typeof DRUMS;
