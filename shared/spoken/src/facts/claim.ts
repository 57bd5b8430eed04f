export interface Fact {
  /** 'address' is a web or e-mail address. Dates and times are numbers. */
  kind: 'price' | 'percent' | 'phone' | 'address' | 'number';
  /** As written. */
  text: string;
  /** Canonical, so that equal facts compare equal. */
  value: string;
}

/** What a piece of text asserts, with the leeway that wording needs. */
export interface Claim extends Omit<Fact, 'text'> {
  /** Other values that back it: "eight thirty" may be a price or a time. */
  backedBy?: readonly string[];
  /** Vaguer values that it backs: "8 pm" backs "until 8". */
  backs?: readonly string[];
  /** Backs a figure but needs no backing, like the "one" of "no one". */
  isIdiom?: boolean;
}

export interface Finder {
  find: RegExp;
  /** Takes the match and its groups; returns undefined to leave the text to later finders. */
  claim: (groups: ReadonlyArray<string | undefined>) => Claim | undefined;
}
