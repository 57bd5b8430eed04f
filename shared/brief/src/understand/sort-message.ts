import { stripUnspoken } from '@backline/spoken';
import { isContact, isOffer } from '../sentence.ts';
import { clausesOf } from './clauses.ts';
import { CHATTER } from './cues.ts';
import { hasWish } from './directions.ts';
import { byItself, evidenceFor } from './evidence.ts';
import { type Block, layOut } from './layout.ts';
import { asCopy, partsOf } from './parts.ts';
import type { Clause } from './split-sentence.ts';
import { probabilities, type Weights } from './tagger.ts';
import type { Part } from './understood.ts';
import WEIGHTS from './weights.json' with { type: 'json' };

/** A text with no sign of a message is finished copy, unless a clause of it is less likely than this to be copy. */
const PLAINLY_A_REMARK = 0.15;
/** Words that were given as copy, or have no other sign of a remark, are doubted only below this. */
const SURELY_A_REMARK = 0.02;
const MOST_HELP_FROM_PLACE = 6;

/** A remark between two lines of copy is still a remark, so its place may raise a clause's odds only so far. */
function likelihoodsOf(clauses: Clause[], business: string, weights: Weights): number[] {
  return probabilities(evidenceFor(clauses, business), weights).map((likelihood, at) => {
    const { text = '', setting, starts } = clauses[at] ?? {};
    const isWhole = (setting === 'prose' || setting === 'item') && (starts || text.split(' ').length > 3);
    const isPlainOffer = (isOffer(text) || isContact(text)) && !CHATTER.test(text);
    if (!isWhole || isPlainOffer) return likelihood;
    const [alone = 1] = probabilities([byItself(text, business)], weights);
    return Math.min(likelihood, alone * MOST_HELP_FROM_PLACE);
  });
}

export function sortMessage(blocks: Block[], business: string, weights: Weights): Part[] {
  const clauses = clausesOf(blocks, business);
  const likelihoods = likelihoodsOf(clauses, business, weights);
  const whole = clauses.map(({ text }) => text).join(' ');
  const isSlogan =
    clauses.filter(({ starts }) => starts).length === 1 &&
    whole.split(' ').length <= 8 &&
    likelihoods.some((one) => one > 0.5);
  const mayBeCopy = ({ text }: Clause, at: number): boolean =>
    (likelihoods[at] ?? 0) >
    (CHATTER.test(text) || hasWish(text) || !/^\W*\p{Lu}/u.test(whole) ? PLAINLY_A_REMARK : SURELY_A_REMARK);
  const isFinished = (isSlogan || clauses.every(mayBeCopy)) && !clauses.some(({ settled }) => settled);
  return isFinished ? asCopy(clauses) : partsOf(clauses, likelihoods, business);
}

/** For text that was given as the copy, and so airs whole. */
export function directionsWarning(copy: string): string[] {
  const clauses = clausesOf(layOut(stripUnspoken(copy)).flat());
  // Every replay of an ad comes here, and most copy has no chatter to weigh.
  const hasChatter = clauses.some(({ text }) => CHATTER.test(text));
  const likelihoods = hasChatter ? probabilities(evidenceFor(clauses, ''), WEIGHTS.clauses) : [];
  const stray = clauses.filter(({ text, settled }, at) =>
    settled
      ? settled.role !== 'copy' && settled.role !== 'legal'
      : (likelihoods[at] ?? 1) < SURELY_A_REMARK && CHATTER.test(text),
  );
  const quoted = stray
    .map(({ text }) => text)
    .join(' ')
    .slice(0, 300);
  return quoted
    ? [
        `The copy seems to hold directions or private remarks, which will air: "${quoted}". Take them out, or send the text as the brief.`,
      ]
    : [];
}
