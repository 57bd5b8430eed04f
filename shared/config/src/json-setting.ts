import { readFileSync } from 'node:fs';
import type { z } from 'zod';
import { ConfigError } from './config-error.ts';
import { fileProblem, isFileProblem } from './file-problem.ts';
import { decodeText } from './text-file.ts';

/** Reads the JSON file that a variable names. With no file, the schema's defaults apply. */
export function readJsonSetting<Schema extends z.ZodObject>(
  variable: string,
  path: string | undefined,
  schema: Schema,
): z.output<Schema> {
  if (path === undefined) return schema.parse({});
  const parsed = schema.safeParse(readJson(variable, path), { error: describeIssue });
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(
    ({ path: at, message }) => `${variable}: in ${path}, ${placeOf(at)} ${message}.`,
  );
  throw new ConfigError(problems.join('\n'));
}

function readJson(variable: string, path: string): unknown {
  let text = '';
  try {
    text = decodeText(readFileSync(path), path);
    return JSON.parse(text);
  } catch (error) {
    if (error instanceof SyntaxError) throw new ConfigError(`${variable}: ${path} ${syntaxProblem(text)}`);
    const reason = fileProblem(error);
    throw new ConfigError(
      `${variable}: ${isFileProblem(error) ? `cannot read ${path}, as ${reason}. Give the path of a JSON file.` : reason}`,
    );
  }
}

/** Not the parser's own message, which often names no place and quotes a file that may hold secrets. */
function syntaxProblem(text: string): string {
  if (!text.trim()) return 'is empty. Write {} for the defaults.';
  const line = firstBadLine(text.trimEnd().split('\n'));
  if (line === undefined) return 'ends too soon. Close every bracket.';
  return `is not JSON at line ${line}. Put names and text in double quotes, with no comments and no comma before a closing bracket.`;
}

/** No token of JSON spans lines, so the first lines of a sound text can only fail by stopping short. */
function firstBadLine(lines: string[]): number | undefined {
  let start = '';
  for (const [index, line] of lines.entries()) {
    start += `${line}\n`;
    try {
      JSON.parse(start);
    } catch (error) {
      const stopsShort = new RegExp(`end of JSON input|at position ${start.length}\\b`);
      if (!stopsShort.test(String(error))) return index + 1;
    }
  }
  return undefined;
}

/** For the issues that a schema has no words of its own for. */
function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'unrecognized_keys') {
    const shape = issue.inst && 'shape' in issue.inst ? Object(issue.inst.shape) : {};
    return `cannot have ${issue.keys.map((key) => JSON.stringify(key)).join(' or ')}. It may have: ${Object.keys(shape).join(', ')}`;
  }
  if (issue.code !== 'invalid_type') return undefined;
  if (issue.input === undefined) return 'is missing';
  const kinds: Record<string, string> = { string: 'text in double quotes', array: 'a list in [ ]' };
  return `must be ${kinds[issue.expected] ?? 'an object in { }'}`;
}

function placeOf(path: PropertyKey[]): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return steps.join('').replace(/^\./, '') || 'the whole';
}
