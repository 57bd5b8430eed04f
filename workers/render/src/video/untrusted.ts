import { TaskError } from '@backline/contracts';
import { AUDIO_CONTAINERS, ProcessError } from '@backline/media';

// Containers that hold their own media. Playlists and the like would make FFmpeg open other files.
const CLIP_FORMATS = 'mov,matroska,avi,mpegts,mpeg,flv,ogg,asf,gif';
/** A little over 8K. A small file can declare frames that would fill the memory. */
const MAX_PIXELS = 36_000_000;

function input(file: string, formats: string): string[] {
  return ['-protocol_whitelist', 'file', '-format_whitelist', formats, '-i', file];
}

export function clipInput(file: string): string[] {
  return ['-max_pixels', String(MAX_PIXELS), ...input(file, CLIP_FORMATS)];
}

export function songInput(file: string): string[] {
  return input(file, AUDIO_CONTAINERS);
}

/** Blames the file if FFmpeg gave up on it, but not if FFmpeg was killed, which a retry may cure. */
export function blameFile(message: string): (error: unknown) => never {
  return (error) => {
    const gaveUp = error instanceof ProcessError && error.ownFault;
    throw gaveUp ? new TaskError(message, { cause: error }) : error;
  };
}
