export type Scale = 'thousand' | 'lakh' | 'million' | 'crore' | 'billion' | 'trillion';

/** A quantity, kept as digits so that no precision is lost. */
export interface Amount {
  /** Empty in ".5" and "1/2". */
  whole: string;
  decimals?: string;
  fraction?: { top: number; bottom: number };
  scale?: Scale;
  /** Grouped as India writes it: 1,50,000. */
  inLakhs?: boolean;
}

export interface Currency {
  /** Shared by the currencies that a listener would not tell apart, such as all dollars. */
  sign: string;
  one: string;
  many: string;
  cent: string;
  cents: string;
}

export interface Unit {
  one: string;
  many: string;
}

/** How a run of digits is said: 405 is "four hundred five", "four oh five" or "four zero five". */
export type DigitStyle = 'count' | 'pairs' | 'digits';

/** Words stand for themselves. */
export type CodePart = string | { digits: string; style: DigitStyle };

export interface NumberValue {
  type: 'number';
  amount: Amount;
  style: DigitStyle | 'ordinal';
  isPlural?: boolean;
}

export interface Money {
  type: 'money';
  amount: Amount;
  currency: Currency;
  /** The amount counts cents, as in "139.9p". */
  inCents?: boolean;
  /** Its last decimal is written as tenths of a cent, as in "$2.89 9/10". */
  inTenths?: boolean;
  /** It describes a noun, and so its unit is singular: "two dollar drafts". */
  isAdjective: boolean;
}

export interface Measure {
  type: 'measure';
  amount: Amount;
  unit: Unit;
  isAdjective: boolean;
}

interface Fraction {
  type: 'fraction';
  amount: Amount;
  /** "A 1/2 mile" needs no "one". */
  hasArticle: boolean;
}

export interface DateValue {
  type: 'date';
  /** Absent for a day of a list or a range whose other end names the month. */
  month?: number;
  day?: number;
  year?: number;
  isDayFirst?: boolean;
  /** The text has its own "the". */
  hasArticle?: boolean;
}

export interface Time {
  type: 'time';
  hour: number;
  /** Absent where only the hour is written. */
  minute?: number;
  second?: number;
  half?: 'am' | 'pm';
}

/** Quantities joined by a word: "2 by 4", "10 out of 10", "1 in 3.45". */
export interface Ratio {
  type: 'ratio';
  amounts: Amount[];
  link: string;
  isPlural?: boolean;
}

export interface Phone {
  type: 'phone';
  /** Runs of digits or letters, and the keys `+`, `*` and `#`. */
  groups: string[];
  extension?: string;
}

/** Digits that name something and count nothing: a model, a road, a house, a licence. */
export interface Code {
  type: 'code';
  parts: CodePart[];
  isPlural?: boolean;
}

/** On the web: a site, a mailbox or a handle. */
interface Address {
  type: 'address';
  address: string;
}

/** An abbreviation, an initialism, a brand or a symbol, with the words for it. */
interface Name {
  type: 'name';
  words: string;
}

export type Quantity = NumberValue | Money | Measure | Fraction | DateValue | Time | Code;

export interface Range {
  type: 'range';
  from: Quantity;
  to: Quantity;
}

export type Value = (Quantity | Ratio | Phone | Address | Name | Range) & {
  /** Set where the reading is a guess: what else it may mean, and how to write that. */
  doubt?: string;
};

/** A value with its place in the text. */
export type Placed = Value & { text: string; start: number; end: number };
