import {
  anyUserExists,
  type Caller,
  callerOf,
  findKeyHolder,
  hashKey,
  isUserKey,
  signIn,
} from '@backline/accounts';
import { RefusedError } from '@backline/contracts';
import { batched, type Engine } from '@backline/engine';
import { IdTokens, isIdToken } from './id-tokens.ts';

/** The owner of what is made without a key, or with the data folder's. */
const LOCAL_OWNER = 'local';

/** Tells who is behind a credential: a service key, a user's key, or an ID token. */
export class Callers {
  readonly #engine: Engine;
  readonly #tokens: IdTokens;
  /** Owners by the digests of their keys, so that timing tells nothing about a key. */
  readonly #services: Map<string, string>;
  #hasUsers = false;
  readonly #anyUserExists = batched<void, boolean>(async (calls) => {
    const exists = await anyUserExists(this.#engine.db);
    return calls.map(() => exists);
  });

  constructor(engine: Engine, operatorKey: string) {
    this.#engine = engine;
    this.#tokens = new IdTokens(engine.config.issuers);
    this.#services = new Map(
      engine.config.serviceKeys.map(hashKey).map((hash) => [hash, `key:${hash.slice(0, 32)}`]),
    );
    this.#services.set(hashKey(operatorKey), LOCAL_OWNER);
  }

  /** Undefined if no credential means anything here. One that is ours but no longer good is refused. */
  async identify(credentials: readonly string[]): Promise<Caller | undefined> {
    const { db, config } = this.#engine;
    for (const credential of credentials) {
      const hash = hashKey(credential);
      const id = this.#services.get(hash);
      if (id) return { role: 'service', id };
      if (isUserKey(credential)) {
        const user = await findKeyHolder(db, hash);
        if (user) return callerOf(user, hash);
        throw new RefusedError('unknown-caller', 'This key is unknown, or was revoked. Make a new one.');
      }
      if (isIdToken(credential) && config.issuers.length > 0) {
        return callerOf(await signIn(db, await this.#tokens.verify(credential), config.signup));
      }
    }
    return undefined;
  }

  /** Where no key is needed, someone without one is the operator, until there are users to protect. */
  async anonymous(): Promise<Caller> {
    this.#hasUsers ||= await this.#anyUserExists();
    return { role: this.#hasUsers ? 'guest' : 'service', id: LOCAL_OWNER };
  }
}
