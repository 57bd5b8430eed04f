import { stripHtml } from '@backline/spoken';

const OPENS_WITH_TAG = /^\s*<(?:p|div|ul|ol|pre|blockquote|h\d)[\s>]/i;
const CODE_SPAN = /`[^`]+`/g;
const GROUP_NAME = /(?<=\(\?P?|\\k)<(?=\w+>)/g;
/** Those that are markup even with no end tag are left out. */
const BARE_TAG = /<(?!(?:p|br|hr|li|img)>)(\w+)>/gi;

/**
 * Telex sends HTML, or text as it was typed, and does not say which. So what is more likely code than markup
 * is kept: a regular expression's group names, a tag that is never closed, and typed backticks' contents.
 */
export function plainText(sent: string): string {
  const closed = new Set(sent.toLowerCase().match(/(?<=<\/)\w+(?=>)/g));
  const quoted = OPENS_WITH_TAG.test(sent)
    ? sent
    : sent.replace(CODE_SPAN, (code) => code.replaceAll('&', '&amp;').replaceAll('<', '&lt;'));
  const html = quoted
    .replace(GROUP_NAME, '&lt;')
    .replace(BARE_TAG, (tag, name: string) => (closed.has(name.toLowerCase()) ? tag : `&lt;${name}>`));
  return stripHtml(html)
    .replace(/\s+/g, (space) => (space.includes('\n') ? '\n' : space))
    .trim();
}
