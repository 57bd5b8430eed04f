export { type Cue, cue, cueFor } from './scte35/cue.ts';
export { vastTag } from './vast.ts';
export { type MasterLabel, withAirDates, withPlayoutChunks } from './wav/master.ts';
