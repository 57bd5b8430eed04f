export * from './decode.ts';
export * from './ffmpeg.ts';
export * from './levels.ts';
export * from './programs/offload.ts';
export * from './untrusted.ts';
export * from './wav.ts';
