import { z } from 'zod';
import { ascii, uint32, zeros } from './fields.ts';

/** The first and last day on air, as `2027-03-31`. Without one, that end is open. */
export interface AirDates {
  startDate?: string;
  endDate?: string;
}

interface CartTimer {
  /** Four characters, such as `AUDs` for the audio's start. */
  usage: string;
  /** In samples from the start. */
  value: number;
}

interface Cart extends AirDates {
  title: string;
  client: string;
  producer: { name: string; version: string };
  timers: readonly CartTimer[];
}

/** Where `airWindow` lies in the chunk's body. */
export const AIR_WINDOW_OFFSET = 452;
const TIMER_SLOTS = 8;
const FULL_SCALE_16_BIT = 32_768;

/** The body of an AES46 `cart` chunk. Cut id and category are left for the station, whose codes they are. */
export function cart({ title, client, producer, timers, ...dates }: Cart): Buffer {
  return Buffer.concat([
    ascii(4, '0101'), // Version
    ascii(64, title), // Title
    ascii(64, client), // Artist
    zeros(64), // CutID
    ascii(64, client), // ClientID
    zeros(64), // Category
    zeros(64), // Classification
    zeros(64), // OutCue
    airWindow(dates),
    ascii(64, producer.name), // ProducerAppID
    ascii(64, producer.version), // ProducerAppVersion
    zeros(64), // UserDef
    uint32(FULL_SCALE_16_BIT), // LevelReference
    ...Array.from({ length: TIMER_SLOTS }, (_, slot) => timer(timers[slot])), // PostTimer
    zeros(276), // Reserved
    zeros(1024), // URL
  ]);
}

/** The defaults are what playout systems take for "always". */
export function airWindow({ startDate = '1900-01-01', endDate = '9999-12-31' }: AirDates): Buffer {
  return Buffer.concat([
    date(startDate), // StartDate
    ascii(8, '00:00:00'), // StartTime
    date(endDate), // EndDate
    ascii(8, '23:59:59'), // EndTime
  ]);
}

function date(day: string): Buffer {
  if (!z.iso.date().safeParse(day).success)
    throw new RangeError(`"${day}" is not a date. Write it like 2027-03-31.`);
  return ascii(10, day);
}

function timer({ usage, value }: CartTimer = { usage: '', value: 0 }): Buffer {
  return Buffer.concat([ascii(4, usage), uint32(value)]);
}
