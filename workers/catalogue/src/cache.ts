import type { Redact } from '@backline/config';
import { messageOf, type Recommendation, type Shelf } from '@backline/contracts';
import { Refusal } from './request.ts';

const ITEMS_ON_A_SHELF = 3;
const STALE_FOR_MS = 7 * 86_400_000;

type Search = () => Promise<Recommendation[]>;

/**
 * Stands before one catalogue. Searches that are wanted at once are made once, answers are kept, and a
 * catalogue that says to slow down is left alone. The moods allow few keys, so nothing need be evicted.
 */
export class CatalogueCache {
  readonly #kept = new Map<string, { items: Recommendation[]; at: number }>();
  readonly #underWay = new Map<string, Promise<Shelf>>();
  #pause = { until: 0, problem: '' };

  constructor(
    private readonly catalogue: string,
    private readonly freshMs: number,
    private readonly redact: Redact,
  ) {}

  async shelf(key: string, search: Search): Promise<Shelf> {
    const items = this.#keptWithin(key, this.freshMs);
    if (items) return { catalogue: this.catalogue, state: 'fresh', problem: null, items };
    if (Date.now() < this.#pause.until) return this.#makeDo(key, this.#pause.problem);
    const shelf =
      this.#underWay.get(key) ?? this.#refresh(key, search).finally(() => this.#underWay.delete(key));
    this.#underWay.set(key, shelf);
    return shelf;
  }

  async #refresh(key: string, search: Search): Promise<Shelf> {
    try {
      const items = withoutRepeats(await search()).slice(0, ITEMS_ON_A_SHELF);
      this.#kept.set(key, { items, at: Date.now() });
      return { catalogue: this.catalogue, state: 'fresh', problem: null, items };
    } catch (error) {
      const problem = this.redact(messageOf(error));
      if (error instanceof Refusal && error.pauseMs > 0)
        this.#pause = { until: Date.now() + error.pauseMs, problem };
      return this.#makeDo(key, problem);
    }
  }

  #makeDo(key: string, problem: string): Shelf {
    const items = this.#keptWithin(key, STALE_FOR_MS) ?? [];
    return { catalogue: this.catalogue, state: items.length > 0 ? 'stale' : 'failed', problem, items };
  }

  #keptWithin(key: string, milliseconds: number): Recommendation[] | undefined {
    const kept = this.#kept.get(key);
    return kept && Date.now() - kept.at < milliseconds ? kept.items : undefined;
  }
}

/** Catalogues list each release of a track, and each edition of a book. */
function withoutRepeats(items: Recommendation[]): Recommendation[] {
  const names = items.map(({ title, by }) => `${title}\n${by[0]}`.toLowerCase());
  return items.filter((_, index) => names.indexOf(names[index] ?? '') === index);
}
