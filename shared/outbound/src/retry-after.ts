/** Reads a Retry-After header, in seconds or as a date. Zero if there is none. */
export function retryAfterMs(header: string | null | undefined): number {
  if (!header) return 0;
  const wait = Number.isNaN(Number(header)) ? Date.parse(header) - Date.now() : Number(header) * 1000;
  return Math.max(0, wait || 0);
}
