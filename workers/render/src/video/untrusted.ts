import { TaskError } from '@backline/contracts';
import { AUDIO_CONTAINERS, confinedInput, gaveUp } from '@backline/media';

// Containers that hold their own media. Playlists and the like would make FFmpeg open other files.
const CLIP_FORMATS = 'mov,matroska,avi,mpegts,mpeg,flv,ogg,asf,gif';
/** A little over 8K. A small file can declare frames that would fill the memory. */
const MAX_PIXELS = 36_000_000;

export function clipInput(file: string): string[] {
  return ['-max_pixels', String(MAX_PIXELS), ...confinedInput(file, CLIP_FORMATS)];
}

export function songInput(file: string): string[] {
  return confinedInput(file, AUDIO_CONTAINERS);
}

/** Blames the file if FFmpeg gave up on it, but not if FFmpeg was killed, which a retry may cure. */
export function blameFile(message: string): (error: unknown) => never {
  return (error) => {
    throw gaveUp(error) ? new TaskError(message, { cause: error }) : error;
  };
}
