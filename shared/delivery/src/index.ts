export { type Cue, cue, cueFor } from './scte35/cue.ts';
export { type SpliceInsert, spliceInsert } from './scte35/splice-insert.ts';
export { type VastAd, vastTag } from './vast.ts';
export type { AirDates } from './wav/cart.ts';
export { type MasterLabel, withAirDates, withPlayoutChunks } from './wav/master.ts';
