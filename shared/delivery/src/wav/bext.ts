import { ascii, int16, zeros } from './fields.ts';

export interface Loudness {
  integratedLufs?: number;
  loudnessRangeLu?: number;
  truePeakDbtp?: number;
  maxMomentaryLufs?: number;
  maxShortTermLufs?: number;
}

interface Bext {
  description: string;
  originator: string;
  madeAt: Date;
  loudness: Loudness;
  /** One line, in the form of EBU R 98. */
  codingHistory: string;
}

const UNUSED = 0x7fff;
const MAX_HUNDREDTHS = 9999;

/** The body of a version 2 `bext` chunk, from EBU Tech 3285. */
export function bext({ description, originator, madeAt, loudness, codingHistory }: Bext): Buffer {
  const [date = '', time = ''] = madeAt.toISOString().split('T');
  const history = `${codingHistory}\r\n`;
  return Buffer.concat([
    ascii(256, description), // Description
    ascii(32, originator), // Originator
    zeros(32), // OriginatorReference
    ascii(10, date), // OriginationDate
    ascii(8, time), // OriginationTime
    zeros(8), // TimeReference
    int16(2), // Version
    zeros(64), // UMID
    level(loudness.integratedLufs), // LoudnessValue
    level(loudness.loudnessRangeLu), // LoudnessRange
    level(loudness.truePeakDbtp), // MaxTruePeakLevel
    level(loudness.maxMomentaryLufs), // MaxMomentaryLoudness
    level(loudness.maxShortTermLufs), // MaxShortTermLoudness
    zeros(180), // Reserved
    Buffer.from(history, 'ascii'), // CodingHistory
    // Some readers lose their place at the pad byte that follows a chunk of odd size.
    zeros(history.length % 2),
  ]);
}

/** A figure that is missing, or off the scale as that of silence is, is marked unused: zero would be a level. */
function level(decibels = Number.NaN): Buffer {
  const hundredths = Math.round(decibels * 100);
  return int16(Math.abs(hundredths) <= MAX_HUNDREDTHS ? hundredths : UNUSED);
}
