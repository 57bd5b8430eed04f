import { type AST, visitRegExpAST } from '@eslint-community/regexpp';

// These are guesses. Only running the expression says which of them match.

const MAX_LENGTH = 300;
const COMMON = [...'abcxyz123789ABCXYZ0_- .@/:,!#$%&*+=?()[]{}<>"\'\\^|~;\t\néßαЖ中あ한א€😀'];

interface Style {
  /** Picks among choices, characters and counts. */
  variety: number;
  /** Writes out what a lookahead or lookbehind wants. */
  spellsLookarounds: boolean;
  /** How often the outermost open-ended repeats repeat, in place of a few times. */
  stretch?: number;
}

/** Likely matches, then near misses, then long near misses, on which a backtracking expression stalls. */
export function candidates(pattern: AST.Pattern, flags: string): string[] {
  const alphabet = alphabetOf(pattern);
  const write = (style: Style): string => sample(pattern, flags, alphabet, style);
  const likely = [false, true].flatMap((spellsLookarounds) =>
    [1, 2, 0, 3, 4, 5].map((variety) => write({ variety, spellsLookarounds })),
  );
  const nearly = likely.flatMap((text) => {
    const letters = [...text];
    const spoiled = letters.length > 0 ? [letters.with(letters.length >> 1, '!').join('')] : [];
    return [letters.slice(0, -1).join(''), ...spoiled, `${text}!`, letters.slice(1).join('')];
  });
  const long = write({ variety: 0, spellsLookarounds: false, stretch: 64 });
  const stalling = [`${long}!`, `${[...long].slice(0, -1).join('')}!`];
  return [...new Set([...likely, ...nearly, 'hello', '42', '!', '', ...stalling])];
}

/** Common characters, and those that the pattern itself names. */
function alphabetOf(pattern: AST.Pattern): string[] {
  const letters = new Set(COMMON);
  visitRegExpAST(pattern, { onCharacterEnter: ({ value }) => void letters.add(String.fromCodePoint(value)) });
  return [...letters];
}

function sample(pattern: AST.Pattern, flags: string, alphabet: string[], style: Style): string {
  const captured = new Map<AST.CapturingGroup, string>();
  const members = new Map<string, string[]>();
  // Nested repeats multiply, even where they write nothing.
  let budget = 5000;
  let turn = style.variety;

  function oneOf(alternatives: AST.Alternative[], isRepeated: boolean): string {
    const { elements = [] } = alternatives[style.variety % alternatives.length] ?? {};
    return elements.map((element) => write(element, isRepeated)).join('');
  }

  function repeated({ min, max, element }: AST.Quantifier, isRepeated: boolean): string {
    const isStretched = style.stretch !== undefined && max === Infinity;
    const wanted = isStretched ? (isRepeated ? 1 : (style.stretch ?? 1)) : min + style.variety;
    let text = '';
    for (let left = Math.min(max, Math.max(min, wanted)); left > 0 && budget > 0; left--) {
      text += write(element, isRepeated || isStretched);
      if (text.length > MAX_LENGTH) break;
    }
    return text;
  }

  function write(node: AST.Element, isRepeated: boolean): string {
    if (budget-- <= 0) return '';
    switch (node.type) {
      case 'Character':
        return String.fromCodePoint(node.value);
      case 'Quantifier':
        return repeated(node, isRepeated);
      case 'Group':
        return oneOf(node.alternatives, isRepeated);
      case 'CapturingGroup': {
        const text = oneOf(node.alternatives, isRepeated).slice(0, MAX_LENGTH);
        captured.set(node, text);
        return text;
      }
      case 'Backreference':
        return [node.resolved]
          .flat()
          .map((group) => captured.get(group) ?? '')
          .join('');
      case 'Assertion':
        return 'alternatives' in node && !node.negate && style.spellsLookarounds
          ? oneOf(node.alternatives, isRepeated)
          : '';
      default: {
        const fitting = members.get(node.raw) ?? membersOf(node.raw, flags, alphabet);
        members.set(node.raw, fitting);
        return fitting[style.stretch ? 0 : turn++ % Math.min(fitting.length, 6)] ?? '';
      }
    }
  }

  return [...oneOf(pattern.alternatives, false)].slice(0, MAX_LENGTH).join('');
}

/** One class against one character cannot backtrack, so this needs no time limit. */
function membersOf(characterClass: string, flags: string, alphabet: string[]): string[] {
  const expression = new RegExp(`^${characterClass}$`, flags.replace(/[^isuv]/g, ''));
  return alphabet.filter((letter) => expression.test(letter));
}
