export { ProcessError } from './child-process.ts';
export * from './decode.ts';
export * from './ffmpeg.ts';
export * from './levels.ts';
export * from './offload.ts';
export * from './wav.ts';
