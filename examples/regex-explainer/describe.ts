import type { AST } from '@eslint-community/regexpp';
import { code } from './markdown.ts';

/** `meaning` is Markdown. `depth` is how many groups or choices lie around the part. */
export type Part = { source: string; meaning: string; depth: number };

export const FLAG_MEANINGS: Record<string, string> = {
  d: 'reports where each group matched',
  g: 'finds every match',
  i: 'ignores case',
  m: 'lets the anchors match at each line',
  s: 'lets the dot match line breaks',
  u: 'reads Unicode code points',
  v: 'reads Unicode code points, with set operations',
  y: 'matches only where the last match ended',
};

const SETS = { digit: 'a digit', space: 'whitespace', word: 'a letter A to Z, digit or underscore' };

export function describe(pattern: AST.Pattern, patternFlags: string): Part[] {
  const parts: Part[] = [];
  let groups = 0;

  function choices(alternatives: AST.Alternative[], depth: number, flags: string): void {
    for (const [index, { raw, elements }] of alternatives.entries()) {
      const isChoice = alternatives.length > 1;
      if (isChoice)
        parts.push({ source: raw, meaning: `choice ${index + 1} of ${alternatives.length}`, depth });
      sequence(elements, isChoice ? depth + 1 : depth, flags);
    }
  }

  function sequence(elements: AST.Element[], depth: number, flags: string): void {
    let run: AST.Character[] = [];
    for (const [index, element] of elements.entries()) {
      if (element.type === 'Character') {
        run.push(element);
        if (elements[index + 1]?.type === 'Character') continue;
        const source = run.map(({ raw }) => raw).join('');
        parts.push({ source, meaning: `the text ${spelled(run)}`, depth });
        run = [];
        continue;
      }
      const [atom, times] =
        element.type === 'Quantifier' ? [element.element, `, ${repeats(element)}`] : [element, ''];
      if (atom.type === 'CapturingGroup') groups++;
      parts.push({ source: element.raw, meaning: meaningOf(atom, flags, groups) + times, depth });
      if ('alternatives' in atom) choices(atom.alternatives, depth + 1, flagsWithin(atom, flags));
    }
  }

  choices(pattern.alternatives, 0, patternFlags);
  return parts;
}

function flagsWithin(node: AST.Element, flags: string): string {
  if (node.type !== 'Group' || !node.modifiers) return flags;
  const { add, remove } = node.modifiers;
  return [...flags, ...add.raw].filter((flag) => !remove?.raw.includes(flag)).join('');
}

function spelled(characters: AST.Character[]): string {
  return code(String.fromCodePoint(...characters.map(({ value }) => value)));
}

function repeats({ min, max, greedy }: AST.Quantifier): string {
  if (min === max) return min === 1 ? 'once' : `exactly ${min} times`;
  const count = max === Infinity ? `${min} or more times` : max === 1 ? 'optional' : `${min} to ${max} times`;
  return greedy ? count : `${count}, as few as possible`;
}

type Described = Exclude<AST.Element, AST.Quantifier> | AST.CharacterClassElement;

function meaningOf(
  node: Described | AST.ClassIntersection | AST.ClassSubtraction,
  flags: string,
  group = 0,
): string {
  const of = (inner: Parameters<typeof meaningOf>[0]): string => meaningOf(inner, flags);
  switch (node.type) {
    case 'Character':
      return spelled([node]);
    case 'CharacterClassRange':
      return `${of(node.min)} to ${of(node.max)}`;
    case 'CharacterClass':
      if (node.elements.length === 0) return node.negate ? 'any character' : 'nothing at all';
      return `${node.negate ? 'any character except' : 'one of'} (${node.elements.map(of).join(', ')})`;
    case 'ExpressionCharacterClass':
      return `${node.negate ? 'any character except ' : ''}(${of(node.expression)})`;
    case 'ClassIntersection':
      return `${of(node.left)} that is also ${of(node.right)}`;
    case 'ClassSubtraction':
      return `${of(node.left)} but not ${of(node.right)}`;
    case 'ClassStringDisjunction':
      return node.alternatives.map(({ elements }) => spelled(elements)).join(' or ');
    case 'CharacterSet':
      if (node.kind === 'any')
        return flags.includes('s') ? 'any character' : 'any character but a line break';
      if (node.kind !== 'property') return `${node.negate ? 'any character but ' : ''}${SETS[node.kind]}`;
      return `a character ${node.negate ? 'without' : 'with'} the Unicode property ${code(node.raw.slice(3, -1))}`;
    case 'CapturingGroup':
      return `group ${group}${node.name ? `, named ${code(node.name)}` : ''}`;
    case 'Group':
      return `a group that captures nothing${node.modifiers ? `, with flags changed by ${code(node.modifiers.raw)}` : ''}`;
    case 'Backreference':
      return `the same text as group ${typeof node.ref === 'number' ? node.ref : code(node.ref)} matched`;
    case 'Assertion':
      return placeOf(node, flags);
  }
}

function placeOf(node: AST.Assertion, flags: string): string {
  switch (node.kind) {
    case 'start':
    case 'end':
      return `the ${node.kind} of ${flags.includes('m') ? 'a line' : 'the text'}`;
    case 'word':
      return node.negate ? 'anywhere but the edge of a word' : 'the edge of a word';
    default:
      return `only if ${node.negate ? 'not ' : ''}${node.kind === 'lookahead' ? 'followed' : 'preceded'} by this`;
  }
}
