import { type AgentResult, askModel, defineAgent, type Fields, z } from 'backline';
import { explanationText, faultText } from './answer.ts';
import { describe } from './describe.ts';
import { findPattern } from './find-pattern.ts';
import { parse } from './parse.ts';
import { trialRunner, tryExamples } from './trials.ts';

const MISSING = 'is missing. Send a regular expression, in backticks or between slashes.';

export default defineAgent({
  name: 'regex-explainer',
  title: 'Regex explainer',
  description: 'Explains a JavaScript regular expression part by part, with examples that it has run.',
  skills: [{ examples: ['What does `^\\d{3}-\\d{4}$` match?', '/colou?r/gi'] }],
  input: z.object({
    pattern: z.string(MISSING).min(1, MISSING).max(1000, 'is over 1000 characters. Send a part of it.'),
    flags: z
      .string()
      .regex(
        /^(?=[dgimsuvy]{0,7}$)(?!.*(.).*\1)(?!.*[uv].*[uv])/,
        'may hold d, g, i, m, s, y and u or v, each once.',
      )
      .default(''),
  }),
  fromText: findPattern,
  keepsChat: false,
  steps: [trialRunner],
  async run(expression, task) {
    const tree = parse(expression.pattern, expression.flags);
    if ('problem' in tree) return result(faultText(expression.pattern, tree), { ...expression, fault: tree });

    const parts = describe(tree, expression.flags);
    const [trials, asked] = await Promise.all([
      task.step(tryExamples, expression),
      askModel(task, {
        instructions: 'Say in one short, plain sentence what this JavaScript regular expression is for.',
        material: expression,
        answer: z.object({ gist: z.string() }),
      }),
    ]);
    const gist = asked.status === 'answered' ? asked.answer.gist : null;
    return result(explanationText(expression, parts, trials, asked), {
      ...expression,
      gist,
      parts,
      ...trials,
    });
  },
});

function result(text: string, data: Fields): AgentResult {
  return {
    summary: text,
    artifacts: [
      { name: 'explanation', parts: [{ type: 'text', text }] },
      { name: 'analysis', parts: [{ type: 'data', data }] },
    ],
  };
}
