import { ConfigError, StoreAwayError } from '@backline/config';
import { messageOf } from '@backline/contracts';
import pg from 'pg';

export interface Address {
  url: string;
  /** The setting that gave it. */
  variable: string;
}

/** It has no start-up parameters, which poolers refuse. */
export function settingsFor({ url }: Address): pg.ClientConfig {
  // pg reads these modes as verify-full, and otherwise says so in eight lines at every start.
  const connectionString = url.includes('uselibpqcompat=true')
    ? url
    : url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)\b/, 'verify-full');
  return { connectionString, keepAlive: true, connectionTimeoutMillis: 10_000 };
}

const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)|CERT_/;
/** Starting, stopping or out of connections. Any other code of PostgreSQL's own is a refusal. */
const NOT_YET = /^(57P0\d|53300|08006|E[A-Z_]+)$/;

export async function connect(address: Address, onError: (error: Error) => void): Promise<pg.Client> {
  const client = new pg.Client(settingsFor(address)).on('error', onError);
  try {
    await client.connect();
    return client;
  } catch (error) {
    const code = String(Object(error).code ?? '');
    const reason = messageOf(error).replace(/^SASL.*password must be.*/, 'it wants a password');
    const cause = `Cannot connect to PostgreSQL: ${reason}.`;
    if (UNTRUSTED.test(code)) {
      throw new ConfigError(
        `${cause} Unlike psql, Backline checks the certificate even with sslmode=require. Add sslrootcert=PATH to ${address.variable}, with the path of your provider's CA file, or use sslmode=no-verify.`,
      );
    }
    const isAway = code === '' ? /timeout|terminated/i.test(cause) : NOT_YET.test(code) && code !== 'ENOENT';
    throw new (isAway ? StoreAwayError : ConfigError)(`${cause} Check ${address.variable}.`);
  }
}
