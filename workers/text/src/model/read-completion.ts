import { type Fault, openAiFault, type Provider, providerError, readJson } from '@backline/providers';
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
      message: z.object({ content: z.union([z.string(), parts]).nullish(), refusal: z.string().nullish() }),
    }),
  ),
});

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
    fail(kind, detail || 'its reply was not a chat completion');
  }
  const { content, refusal } = choice.message;
  if (refusal) fail('refused', `the model said "${refusal}"`);
  if (choice.finish_reason === 'content_filter') fail('refused', 'its content filter stopped the answer');
  if (choice.finish_reason === 'length')
    fail('passing', "the answer was cut short at the model's token limit");

  const said = (content ?? '').split('</think>').at(-1)?.trim() ?? '';
  if (!said) fail('passing', 'the answer was empty');
  if (!said.includes('{') && DECLINES.test(said)) fail('refused', `the model said "${said}"`);
  return said;
}

/** The JSON object within what a model said, which may be fenced or introduced. Undefined if there is none. */
export function objectIn(said: string, mendsBreaks: boolean): unknown {
  // Some models escape a line break twice, and its "n" would then be spoken.
  const mend = (_: string, value: unknown): unknown =>
    typeof value === 'string' ? value.replace(/(?:\\r)?\\n/g, '\n') : value;
  try {
    return JSON.parse(
      said.slice(said.indexOf('{'), said.lastIndexOf('}') + 1),
      mendsBreaks ? mend : undefined,
    );
  } catch {
    return undefined;
  }
}
