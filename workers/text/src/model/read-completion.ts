import {
  CHECK_ADDRESS,
  type Fault,
  openAiFault,
  type Provider,
  providerError,
  readJson,
} from '@backline/providers';
import { z } from 'zod';

/** Mistral's reasoning models give parts, of which some are their thinking. */
const parts = z
  .array(z.looseObject({ type: z.string().optional(), text: z.unknown() }).partial())
  .transform((all) =>
    all
      .flatMap(({ type = 'text', text }) => (type === 'text' && typeof text === 'string' ? text : []))
      .join(''),
  );

const completion = z.object({
  choices: z.array(
    z.object({
      finish_reason: z.string().nullish(),
      error: z.object({ message: z.string() }).nullish().catch(undefined),
      message: z.object({ content: z.union([z.string(), parts]).nullish(), refusal: z.string().nullish() }),
    }),
  ),
});

const failure = z.object({ error: z.object({ code: z.coerce.number().int().min(400).max(599) }) });

const END_OF_THINKING = /<\/think(?:ing)?>|\[\/THINK\]|final<\|message\|>/;

/** A router sends its 200 before the model's host has answered, and then gives the real status in the body. */
export function statusWithin(body: Buffer): number | undefined {
  return readJson(body, failure)?.error.code;
}

/** How models that lack a refusal field decline. */
const DECLINES =
  /^\W*(?:(?:I['’]?m |I am )?sorry|I apologi[sz]e|unfortunately|I (?:cannot|can['’]t|won['’]t|will not|am (?:unable|not able)))\b/i;

/** What the model said in an HTTP 200, less its thinking. Throws if that is no answer. */
export function readCompletion(provider: Provider, body: Buffer): string {
  function fail(kind: Fault['kind'], detail: string): never {
    throw providerError(provider, { kind, detail });
  }

  const choice = readJson(body, completion)?.choices[0];
  if (!choice) {
    const { kind, detail } = openAiFault({ status: 502, body });
    fail(kind, detail || `its reply was not a chat completion. ${CHECK_ADDRESS}`);
  }
  const { content, refusal } = choice.message;
  if (choice.error) fail('passing', choice.error.message);
  if (refusal) fail('refused', `the model said "${refusal}"`);
  if (choice.finish_reason === 'content_filter') fail('refused', 'its content filter stopped the answer');
  if (choice.finish_reason === 'length')
    fail(
      'passing',
      "the answer was cut short at the model's token limit. Raise that limit, or use another model",
    );

  const said = (content ?? '').split(END_OF_THINKING).at(-1)?.trim() ?? '';
  if (!said) fail('passing', 'the answer was empty');
  if (!said.includes('{') && DECLINES.test(said)) fail('refused', `the model said "${said}"`);
  return said;
}

/** The longest JSON object within what a model said, which may be fenced or set in prose. Undefined if there is none. */
export function objectIn(said: string, mendsBreaks: boolean): unknown {
  // Some models escape a line break twice, and its "n" would then be spoken.
  const mend = (_: string, value: unknown): unknown =>
    typeof value === 'string' ? value.replace(/(?:\\r)?\\n/g, '\n') : value;
  for (const candidate of objectTexts(said).sort((a, b) => b.length - a.length)) {
    try {
      return JSON.parse(candidate, mendsBreaks ? mend : undefined);
    } catch {}
  }
  return undefined;
}

/** Each stretch from a brace that opens an object to the one that closes it. */
function objectTexts(said: string): string[] {
  const found: string[] = [];
  let [start, depth, isQuoted] = [0, 0, false];
  for (const { 0: mark, index } of said.matchAll(/\\.|["{}]/gs)) {
    if (depth === 0) {
      if (mark === '{' && /^\s*["}]/.test(said.slice(index + 1, index + 100))) [start, depth] = [index, 1];
    } else if (mark === '"') isQuoted = !isQuoted;
    else if (!isQuoted && mark === '{') depth++;
    else if (!isQuoted && mark === '}' && --depth === 0) found.push(said.slice(start, index + 1));
  }
  return found;
}
