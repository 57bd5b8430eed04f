/** The media types that `sniffMediaType` knows. */
export const SNIFFED_TYPES = ['application/pdf', 'image/png', 'image/jpeg', 'image/webp'] as const;

/** What a sound may be sent as. Recorders often label one with its container's video type. */
export const SOUND_TYPES = ['audio/*', 'video/*', 'application/ogg'];

/** What a document or an image is by its first bytes, whatever its sender called it. */
export function sniffMediaType(bytes: Uint8Array): (typeof SNIFFED_TYPES)[number] | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 1024));
  if (start.startsWith('\x89PNG\r\n')) return 'image/png';
  if (start.startsWith('\xff\xd8\xff')) return 'image/jpeg';
  if (start.startsWith('RIFF') && start.startsWith('WEBP', 8)) return 'image/webp';
  // PDF readers allow other bytes before the header.
  return /%PDF-\d/.test(start) ? 'application/pdf' : undefined;
}
