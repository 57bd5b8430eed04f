/** What one call to a provider costs the operator. */
export interface Cost {
  provider: string;
  /** Such as `text`, `speech`, `music`, `image` or `clip`. */
  item: string;
  dollars: number;
}

/** What the providers in use charge, in dollars. Work that needs no key costs nothing. */
export interface Prices {
  /** One call to the text model. */
  text: number;
  speech(characters: number): number;
  music(seconds: number): number;
  image: number;
  clip(seconds: number): number;
}

/** A report's `spend`. */
export interface Spend {
  dollars: number;
  calls: number;
  items: Array<Cost & { calls: number }>;
}

export function inDollars(dollars: number): string {
  return dollars > 0 && dollars < 0.005
    ? `$${Math.max(0.0001, dollars).toFixed(4)}`
    : `$${dollars.toFixed(2)}`;
}

export function describeSpend({ dollars, calls }: Spend): string {
  return `about ${inDollars(dollars)}, in ${calls} call${calls === 1 ? '' : 's'}`;
}
