import { type Fault, openAiFault, type Provider, providerError, readJson } from '@backline/providers';
import { z } from 'zod';

const completion = z.looseObject({
  choices: z.array(
    z.looseObject({
      finish_reason: z.string().nullish(),
      message: z.looseObject({ content: z.string().nullish(), refusal: z.string().nullish() }),
    }),
  ),
});

/** Turns an HTTP 200 into either a completion whose content is bare JSON, or an error that says why not. */
export function cleanCompletion(provider: Provider, body: Buffer): z.infer<typeof completion> {
  function fail(kind: Fault['kind'], detail: string): never {
    throw providerError(provider, { kind, detail });
  }

  const reply = readJson(body, completion);
  const choice = reply?.choices[0];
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
  // Models that lack a refusal field decline in prose.
  if (!said.includes('{')) fail('refused', `the model said "${said}"`);
  const json = said.slice(said.indexOf('{'), said.lastIndexOf('}') + 1);
  return { ...reply, choices: [{ ...choice, message: { role: 'assistant', content: json } }] };
}
