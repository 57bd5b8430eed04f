/** How many deliveries one process has under way at once. */
export const DELIVERY_CONCURRENCY = 256;

/** Far fewer than that, so that a receiver that never answers cannot take every slot. */
const PER_ENDPOINT = 16;
const PER_HOST = 64;

/** Counts the deliveries under way to each receiver. */
export class ReceiverSlots {
  readonly #busy = new Map<string, number>();

  /** @returns a function that frees the slot, or undefined if the receiver has its share already. */
  take(url: string): (() => void) | undefined {
    const { origin, pathname } = new URL(url);
    const shares = [
      [origin, PER_HOST],
      [origin + pathname, PER_ENDPOINT],
    ] as const;
    if (shares.some(([name, limit]) => (this.#busy.get(name) ?? 0) >= limit)) return undefined;
    const count = (change: number): void => {
      for (const [name] of shares) {
        const busy = (this.#busy.get(name) ?? 0) + change;
        if (busy === 0) this.#busy.delete(name);
        else this.#busy.set(name, busy);
      }
    };
    count(1);
    return () => count(-1);
  }
}
