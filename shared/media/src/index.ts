export * from './decode.ts';
export * from './ffmpeg.ts';
export * from './levels.ts';
export * from './offload.ts';
export * from './untrusted.ts';
export * from './wav.ts';
