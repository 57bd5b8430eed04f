import { describe, expect, it } from 'vitest';
import { crc32Mpeg2 } from './crc.ts';
import { cue, cueFor } from './cue.ts';
import { spliceInsert } from './splice-insert.ts';

const SAMPLE_14_2 = '/DAvAAAAAAAA///wFAVIAACPf+/+c2nALv4AUsz1AAAAAAAKAAhDVUVJAAABNWLbowo=';
/** From the event id to the end of the command. */
const commandOf = (section) => section.subarray(14, 14 + (section.readUInt16BE(11) & 0xfff)).toString('hex');

it('computes CRC-32/MPEG-2', () => {
  expect(crc32Mpeg2(Buffer.from('123456789'))).toBe(0x0376e6e7);
  expect(crc32Mpeg2(Buffer.from(SAMPLE_14_2, 'base64'))).toBe(0);
});

describe('spliceInsert', () => {
  it("reproduces the standard's sample 14.2", () => {
    const section = spliceInsert({
      eventId: 0x4800008f,
      ptsTime: 1_936_310_318,
      breakDuration: { autoReturn: true, ticks: 5_426_421 },
      descriptors: [{ tag: 0, data: Buffer.from('00000135', 'hex') }],
    });
    expect(section.toString('base64')).toBe(SAMPLE_14_2);
  });

  it('keeps the 33rd bit of each time', () => {
    const section = spliceInsert({
      eventId: 2 ** 32 - 1,
      ptsAdjustment: 2 ** 32 + 1,
      ptsTime: 2 ** 32 + 2,
      breakDuration: { autoReturn: false, ticks: 2 ** 33 - 1 },
    });
    expect(section.toString('hex', 4, 9)).toBe('0100000001');
    expect(commandOf(section)).toBe('ffffffff 7f ef ff00000002 7fffffffff 00000000'.replaceAll(' ', ''));
  });

  it.each([
    ['an immediate return', { outOfNetwork: false, uniqueProgramId: 0x1234 }, '000000077f5f12340000'],
    ['a splice at time zero', { ptsTime: 0 }, '000000077fcffe0000000000000000'],
    ['a cancellation', { cancel: true, ptsTime: 5 }, '00000007ff'],
  ])('writes %s', (_, fields, command) => {
    const section = spliceInsert({ eventId: 7, ...fields });
    expect(commandOf(section)).toBe(command);
    expect(section.readUInt16BE(1) & 0xfff).toBe(section.length - 3);
    expect(crc32Mpeg2(section)).toBe(0);
  });

  it.each([
    [{ eventId: 2 ** 32 }, 'splice_event_id'],
    [{ eventId: -1 }, 'splice_event_id'],
    [{ ptsTime: 2 ** 33 }, 'pts_time'],
    [{ ptsTime: 0.5 }, 'pts_time'],
    [{ descriptors: [{ tag: 0, data: Buffer.alloc(252) }] }, 'descriptor_length'],
    [{ descriptors: [{ tag: 0, identifier: 'CUÉ', data: Buffer.alloc(0) }] }, 'four ASCII'],
    [{ descriptors: Array(17).fill({ tag: 0, data: Buffer.alloc(250) }) }, 'fewer descriptors'],
  ])('refuses what does not fit (%#)', (fields, message) => {
    expect(() => spliceInsert({ eventId: 1, ...fields })).toThrow(message);
  });
});

describe('cueFor', () => {
  const adBreak = { id: 'ad_7', eventId: 0xcafe0001, seconds: 29.5, startsAt: new Date('2027-03-01T08:00Z') };

  it('says the same in JSON, base64, hex and HLS', () => {
    const made = cueFor(adBreak);
    expect(cue.parse(made)).toEqual(made);
    expect(made).toMatchObject({
      splice_event_id: 'ad_7',
      event_id: 0xcafe0001,
      duration_ms: 29_500,
      break_duration: { auto_return: true, duration: 29_500 },
      hls_daterange: `#EXT-X-DATERANGE:ID="ad_7",START-DATE="2027-03-01T08:00:00.000Z",PLANNED-DURATION=29.500,SCTE35-OUT=0x${made.hex}`,
    });
    const section = Buffer.from(made.base64, 'base64');
    expect(section).toEqual(Buffer.from(made.hex, 'hex'));
    // 0x288318 ticks are 29.5 s.
    expect(commandOf(section)).toBe('cafe0001 7f ff fe00288318 0000 01 01'.replaceAll(' ', ''));
  });

  it('lets no id end its attribute or its line', () => {
    const made = cueFor({ ...adBreak, id: 'a"\r\n#EXT-X-ENDLIST' });
    expect(made.hls_daterange).toContain('ID="a%22%0D%0A#EXT-X-ENDLIST",START');
  });
});
