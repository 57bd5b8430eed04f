import { isIP } from 'node:net';
import { type Config, ConfigError, type Logger, StoreAwayError } from '@backline/config';
import { messageOf } from '@backline/contracts';
import { Redis } from 'ioredis';

const READY_MS = 10_000;
const REFUSED = /^(WRONGPASS|NOAUTH|NOPERM|ERR )|certificate/i;

/** Connects, and finds the prefix under which this server can hold the queues. */
export async function connectToRedis(
  url: string,
  { queuePrefix }: Pick<Config, 'queuePrefix'>,
  log: Logger,
): Promise<{ connection: Redis; prefix: string }> {
  const { protocol, hostname } = new URL(url);
  const connection = new Redis(url, {
    // BullMQ needs commands to wait out a reconnection rather than fail.
    maxRetriesPerRequest: null,
    // Some hosts route by this name, which ioredis does not send by itself.
    ...(protocol === 'rediss:' &&
      !isIP(hostname.replace(/^\[|\]$/g, '')) && { tls: { servername: hostname } }),
  });
  connection.on('error', (error) => log.warn({ reason: messageOf(error) }, 'lost the Redis connection'));
  let timer: NodeJS.Timeout | undefined;
  const failure = new Promise<never>((_, reject) => {
    connection.once('error', reject).once('close', () => reject(new Error('it closed the connection')));
    timer = setTimeout(() => reject(new Error(`no answer within ${READY_MS / 1000} s`)), READY_MS);
  });
  try {
    return {
      connection: connection.setMaxListeners(0),
      prefix: await Promise.race([prefixOn(connection, queuePrefix), failure]),
    };
  } catch (error) {
    connection.disconnect();
    if (error instanceof ConfigError) throw error;
    const reason = messageOf(error);
    throw new (REFUSED.test(reason) ? ConfigError : StoreAwayError)(
      `Cannot connect to Redis: ${reason}. Check REDIS_URL.`,
    );
  } finally {
    clearTimeout(timer);
  }
}

/** In a cluster, a job's keys and its parent's must share a slot, which braces in the prefix see to. */
async function prefixOn(connection: Redis, prefix: string): Promise<string> {
  try {
    await connection.exists(['a', 'b', 'c'].map((name) => `${prefix}:${name}`));
    return prefix;
  } catch (error) {
    const reason = messageOf(error);
    if (reason.startsWith('CROSSSLOT') && !/[{}]/.test(prefix)) return prefixOn(connection, `{${prefix}}`);
    const node = /^MOVED \d+ (\S+)/.exec(reason)?.[1];
    if (!node) throw error;
    throw new ConfigError(
      `REDIS_URL is one node of a cluster, and the queues belong on ${node}. Backline uses one address: give that one, or a Redis that is not split over nodes.`,
    );
  }
}
