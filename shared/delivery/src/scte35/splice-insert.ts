import { type Bits, bytes, flag, pack, reserved, uint } from './bits.ts';
import { crc32Mpeg2 } from './crc.ts';

export const TICKS_PER_SECOND = 90_000;

interface SpliceDescriptor {
  /** 0 is an avail descriptor, 1 DTMF, 2 segmentation. */
  tag: number;
  /** Four ASCII characters. The standard's own descriptors have `CUEI`, which is the default. */
  identifier?: string;
  /** What follows the identifier. */
  data: Uint8Array;
}

/** A splice of the whole programme. Times are 33-bit counts of a 90 kHz clock. */
export interface SpliceInsert {
  eventId: number;
  /** Withdraws an earlier cue with this id. The splice's own fields are then not sent. */
  cancel?: boolean;
  /** True, the default, to leave the network for a break, and false to return. */
  outOfNetwork?: boolean;
  /** When to splice. Without it, the splice is immediate. */
  ptsTime?: number;
  ptsAdjustment?: number;
  breakDuration?: { autoReturn: boolean; ticks: number };
  uniqueProgramId?: number;
  availNum?: number;
  availsExpected?: number;
  tier?: number;
  descriptors?: readonly SpliceDescriptor[];
}

const SPLICE_INSERT = 0x05;
const SAP_NOT_SPECIFIED = 3;
const EVERY_TIER = 0xfff;
const CRC_BYTES = 4;
const MAX_SECTION_LENGTH = 4093;

/** A whole, unencrypted `splice_info_section`, as in tables 5 and 10 of SCTE 35. */
export function spliceInsert(cue: SpliceInsert): Buffer {
  const command = pack([
    uint('splice_event_id', 32, cue.eventId),
    flag('splice_event_cancel_indicator', cue.cancel ?? false),
    reserved(7),
    ...(cue.cancel ? [] : splice(cue)),
  ]);
  const descriptors = pack((cue.descriptors ?? []).flatMap(descriptor));
  const body = pack([
    uint('protocol_version', 8, 0),
    flag('encrypted_packet', false),
    uint('encryption_algorithm', 6, 0),
    uint('pts_adjustment', 33, cue.ptsAdjustment ?? 0),
    uint('cw_index', 8, 0xff),
    uint('tier', 12, cue.tier ?? EVERY_TIER),
    uint('splice_command_length', 12, command.length),
    uint('splice_command_type', 8, SPLICE_INSERT),
    bytes(command),
    uint('descriptor_loop_length', 16, descriptors.length),
    bytes(descriptors),
  ]);
  const length = body.length + CRC_BYTES;
  if (length > MAX_SECTION_LENGTH)
    throw new RangeError(`An SCTE-35 section holds ${MAX_SECTION_LENGTH} bytes. Give it fewer descriptors.`);
  const section = pack([
    uint('table_id', 8, 0xfc),
    flag('section_syntax_indicator', false),
    flag('private_indicator', false),
    uint('sap_type', 2, SAP_NOT_SPECIFIED),
    uint('section_length', 12, length),
    bytes(body),
  ]);
  return Buffer.concat([section, pack([uint('CRC_32', 32, crc32Mpeg2(section))])]);
}

function splice({ ptsTime, breakDuration, ...cue }: SpliceInsert): Bits[] {
  return [
    flag('out_of_network_indicator', cue.outOfNetwork ?? true),
    flag('program_splice_flag', true),
    flag('duration_flag', breakDuration !== undefined),
    flag('splice_immediate_flag', ptsTime === undefined),
    reserved(4),
    ...(ptsTime === undefined
      ? []
      : [flag('time_specified_flag', true), reserved(6), uint('pts_time', 33, ptsTime)]),
    ...(breakDuration === undefined
      ? []
      : [
          flag('auto_return', breakDuration.autoReturn),
          reserved(6),
          uint('duration', 33, breakDuration.ticks),
        ]),
    uint('unique_program_id', 16, cue.uniqueProgramId ?? 0),
    uint('avail_num', 8, cue.availNum ?? 0),
    uint('avails_expected', 8, cue.availsExpected ?? 0),
  ];
}

function descriptor({ tag, identifier = 'CUEI', data }: SpliceDescriptor): Bits[] {
  if (!/^[ -~]{4}$/.test(identifier))
    throw new RangeError(`An SCTE-35 descriptor's identifier is four ASCII characters, not "${identifier}".`);
  return [
    uint('splice_descriptor_tag', 8, tag),
    uint('descriptor_length', 8, identifier.length + data.length),
    bytes(Buffer.from(identifier)),
    bytes(data),
  ];
}
