/** For the pages of libraries, which style themselves inline. Bull Board would fetch its fonts from Google. */
export const LIBRARY_PAGE_POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'self'",
  "frame-ancestors 'none'",
].join('; ');

/**
 * @param styleNonce admits the one style element that the waveform adds.
 * @param mediaOrigin is where signed links point, if that may not be the page's own origin.
 */
export function studioPolicy(styleNonce: string, mediaOrigin = ''): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${styleNonce}'`,
    "font-src 'self'",
    "connect-src 'self'",
    `img-src 'self' ${mediaOrigin}`.trim(),
    `media-src 'self' blob: ${mediaOrigin}`.trim(),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}
