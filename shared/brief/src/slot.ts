import { detectLanguage, isEnglish } from '@backline/spoken';

// What the ad agent and the studio's estimate must agree on. A browser loads this, so it has no schemas.

/** Left to the music at the start and the end when a script is sized, as a share of the slot. */
export const MUSIC_SHARE = 0.08;

/** The least seconds before the first word, before the legal text and after the last word. */
export const MARGIN = { lead: 0.1, join: 0.15, tail: 0.15 };

/** Legal text is often too short to tell its language, so it follows foreign copy. */
export function languagesOf(
  copy: string,
  legal: string,
  given?: string,
): { language: string; legalLanguage: string } {
  const language = given ?? detectLanguage(copy);
  return { language, legalLanguage: given ?? (isEnglish(language) ? detectLanguage(legal) : language) };
}
