import type { Artifact } from './task.ts';

/** Someone else's text as one line that a chat shows as it is, with no markup, link or mention. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/[\\`*_[\]<>&|~#@]|:(?=\/\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)]/gi, '\\$&');
}

export function markdownLink(text: string, url: string): string {
  const target = url.replace(/[\s()<>\\]/g, (mark) =>
    mark === '(' ? '%28' : mark === ')' ? '%29' : encodeURI(mark),
  );
  return `[${escapeMarkdown(text)}](${target})`;
}

/** Some chats show a task's artifacts and not its status, so an answer is given in both. */
export function answerArtifact(markdown: string): Artifact {
  return {
    name: 'answer',
    description: 'The answer, as Markdown',
    parts: [{ type: 'text', text: markdown }],
  };
}
