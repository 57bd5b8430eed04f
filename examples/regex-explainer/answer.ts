import type { ModelResult } from 'backline';
import { FLAG_MEANINGS, type Part } from './describe.ts';
import { code, prose, visible } from './markdown.ts';
import type { Fault } from './parse.ts';
import { LIMIT_MS, type Trials } from './trials.ts';

export function faultText(pattern: string, { problem, position }: Fault): string {
  const before = visible([...pattern].slice(0, position - 1).join(''));
  const place = position > [...pattern].length ? ', where the pattern ends' : '';
  // An indented block has no fence for the pattern to close.
  return [
    `This pattern is broken at character ${position}${place}: ${prose(problem)}.`,
    '',
    `    ${visible(pattern)}`,
    `    ${' '.repeat([...before].length)}^`,
  ].join('\n');
}

export function explanationText(
  { pattern, flags }: { pattern: string; flags: string },
  parts: Part[],
  trials: Trials,
  gist: ModelResult<{ gist: string }>,
): string {
  const lines = [
    ...parts.map(({ source, meaning, depth }) => `${'  '.repeat(depth)}- ${code(source)}: ${meaning}`),
    ...[...flags].map((flag) => `- Flag ${code(flag)}: ${FLAG_MEANINGS[flag]}`),
  ];
  return [
    `${code(`/${pattern}/${flags}`)}${gist.status === 'answered' ? `: ${prose(gist.answer.gist)}` : ''}`,
    lines.join('\n'),
    ...trialsText(trials),
    ...(gist.status === 'no-model' ? ['A one-line gist needs a model, and none is configured.'] : []),
    ...(gist.status === 'failed' ? [`There is no gist, as the model failed. ${prose(gist.reason)}`] : []),
  ].join('\n\n');
}

function trialsText({ matches, nonMatches, stalledOn, unrunnable }: Trials): string[] {
  if (unrunnable) return [`There are no examples, as this server cannot run it: ${prose(unrunnable)}.`];
  const listed = (texts: string[]): string => texts.map(code).join(', ') || 'none of the texts that I tried';
  const found = [`**Finds a match in:** ${listed(matches)}`, `**Finds none in:** ${listed(nonMatches)}`];
  if (stalledOn === undefined) return found;
  return [
    ...found,
    `**Warning:** I stopped it after ${LIMIT_MS} ms on ${code(stalledOn)}. That points to catastrophic backtracking: look for repeats that can match the same text in many ways.`,
  ];
}
