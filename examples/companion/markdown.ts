/** Words of a user or a model, on one line, with nothing that Markdown would act on. */
export const asText = (words: string): string =>
  words
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/[&<>[\]*_`~|#\\]|^[-+=]/g, '\\$&');
