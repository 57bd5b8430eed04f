import { type AST, RegExpParser, RegExpSyntaxError, RegExpValidator } from '@eslint-community/regexpp';

/** `position` counts characters from 1. */
export type Fault = { problem: string; position: number };

/** The parser notices these only once it has read past them. */
const ALREADY_READ = /^(?:Nothing to|Duplicate|Incomplete|Invalid character class)|out of order/;

export function parse(pattern: string, flags: string): AST.Pattern | Fault {
  const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  try {
    return new RegExpParser().parsePattern(pattern, 0, pattern.length, mode);
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    const problem = error.message.slice(error.message.lastIndexOf(': ') + 2);
    const index = causeOf(problem, pattern, mode) ?? error.index - (ALREADY_READ.test(problem) ? 1 : 0);
    return { problem, position: [...pattern.slice(0, index)].length + 1 };
  }
}

/** For faults that show only at the pattern's end: the bracket left open, or the reference to no group. */
function causeOf(
  problem: string,
  pattern: string,
  mode: { unicode: boolean; unicodeSets: boolean },
): number | undefined {
  const open: number[] = [];
  const names = new Set<string | null>();
  const references: Array<{ start: number; name: string }> = [];
  const enter = (start: number): void => void open.push(start);
  const leave = (): void => void open.pop();
  const validator = new RegExpValidator({
    onGroupEnter: enter,
    onGroupLeave: leave,
    onCapturingGroupEnter: (start, name) => names.add(name) && enter(start),
    onCapturingGroupLeave: leave,
    onLookaroundAssertionEnter: enter,
    onLookaroundAssertionLeave: leave,
    onCharacterClassEnter: enter,
    onCharacterClassLeave: leave,
    onBackreference: (start, _, name) => typeof name === 'string' && references.push({ start, name }),
  });
  try {
    validator.validatePattern(pattern, 0, pattern.length, mode);
  } catch {
    // It stops where the parser did.
  }
  if (problem.startsWith('Unterminated')) return open.at(-1);
  return problem.endsWith('referenced') ? references.find(({ name }) => !names.has(name))?.start : undefined;
}
