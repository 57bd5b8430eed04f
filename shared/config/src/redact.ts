export type Redact = (text: string) => string;

const MASK = '[redacted]';
const URL_PASSWORD = /(\b[a-z][a-z0-9+]{0,20}:\/\/[^\s:/@"]*:)[^\s/"]+@/gi;
/** Users' keys are not among the configured secrets, and are known by their shape. */
const USER_KEY = /\bblk_[\w-]{43}/g;

/** Placeholders such as `x` or `none`, which local servers accept, would otherwise mask ordinary words. */
const SHORTEST_SECRET = 6;

/** Masks the given secrets, as typed or as JSON escapes them, and the password of any URL. */
export function redactor(secrets: readonly string[]): Redact {
  const forms = secrets
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1)])
    .sort((a, b) => b.length - a.length);
  return (text) =>
    forms
      .reduce((masked, form) => masked.replaceAll(form, MASK), text)
      .replace(USER_KEY, MASK)
      .replace(URL_PASSWORD, `$1${MASK}@`);
}
