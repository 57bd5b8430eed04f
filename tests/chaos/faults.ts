// A fault's `strike` gets the stage, and from the plan its `outageMs` and a `choice` among its variants.
// `held()` starts its witness, and gives it once it is held up: a relay in mid-step, or a paid job in mid-order.
import { setTimeout as sleep } from 'node:timers/promises';
import { canMount } from '../support/disks.ts';

/** Without the right to mount a disk of its own, the run has none to fill. */
export const HAS_DISK = canMount();

/** By then the sweep has put a lost job back, beside the worker that is still doing it. */
const SWEPT_MS = 9000;

/** Lets the witness go on into an outage, which lasts until it has turned something away. */
async function outage({ watch }, service, witness, milliseconds) {
  const before = service.refused;
  service.failing = true;
  witness.release();
  await Promise.all([sleep(milliseconds), watch.until(() => service.refused > before)]);
  service.failing = false;
}

function restart(store, signals, witness) {
  return {
    witness,
    async strike({ stores }, { held, outageMs, choice }) {
      const { release } = await held();
      await stores.away(async () => {
        await stores[store].stop(signals[choice % signals.length]);
        release();
        await sleep(outageMs);
        await stores[store].start();
      });
    },
  };
}

const workers = {
  'kill a worker at a step boundary': {
    witness: 'relay',
    async strike({ fleet, watch }, { held }) {
      const { release, client } = await held();
      // Its result is committed, and the queue has yet to hear of it.
      const finisher = fleet.nextToLog((line) => line.msg === 'step done' && line.taskId === client.taskId);
      release();
      await fleet.kill(await watch.during(finisher));
    },
  },
  'kill a worker at random': {
    witness: 'relay',
    async strike({ fleet }, { held, afterMs }) {
      const { release, pids } = await held();
      await sleep(afterMs);
      await fleet.kill(fleet.withPid(pids.at(-1)));
      release();
    },
  },
  'suspend a worker past its lock': {
    witness: 'relay',
    async strike({ fleet, watch }, { held }) {
      const { release, pids } = await held();
      const sleeper = pids.at(-1);
      const resume = fleet.suspend(fleet.withPid(sleeper));
      await watch.until(() => pids.at(-1) !== sleeper);
      // Both workers now go on with the same step.
      release();
      resume();
    },
  },
};

const stores = {
  'flush Redis': {
    witness: 'song',
    async strike({ stores }, { held }) {
      const { release } = await held();
      await stores.flushRedis();
      setTimeout(release, SWEPT_MS);
    },
  },
  'restart Redis': restart('redis', ['SIGINT', 'SIGKILL'], 'relay'),
  // Its fast shutdown, and its crash. The witness's receipt arrives when it cannot be written down.
  'restart PostgreSQL': restart('postgres', ['SIGINT', 'SIGQUIT'], 'picture'),
  'S3 fails': {
    witness: 'relay',
    async strike(stage, { held, outageMs }) {
      const witness = await held();
      await stage.stores.away(() => outage(stage, stage.stores.s3, witness, outageMs));
    },
  },
};

if (HAS_DISK) {
  // The witness's picture is paid for, and arrives when there is no room for it.
  stores['the disk fills'] = {
    witness: 'picture',
    async strike({ stores, disk }, { held, outageMs }) {
      const { release } = await held();
      await stores.away(async () => {
        disk.leave(0);
        release();
        await sleep(outageMs);
        disk.empty();
      });
    },
  };
}

const edges = {
  'kill a gateway as it accepts': {
    witness: 'relay',
    async strike({ fleet }, { held }) {
      const accepter = fleet.nextToLog((line) => line.msg === 'task accepted');
      const witness = held();
      // A gateway that lost the database during its commit has accepted a task without saying so.
      await fleet.kill(await Promise.race([accepter, witness.then(() => fleet.gateways[0])]));
      (await witness).release();
    },
  },
  'kill a gateway at random': {
    witness: 'relay',
    async strike({ fleet }, { held, afterMs }) {
      const { release, client } = await held();
      await sleep(afterMs);
      await fleet.kill(fleet.gateways[client.gateway]);
      release();
    },
  },
  'providers fail': {
    witness: 'picture',
    async strike(stage, { held, outageMs, choice }) {
      // Shorter than a step's retries, or longer.
      await outage(stage, stage.providers, await held(), choice % 2 ? 2000 : outageMs);
    },
  },
  'a provider takes an order and hangs up': {
    witness: 'song',
    strike: async (_, { held }) => (await held()).release('drop'),
  },
  'receivers fail': {
    witness: 'relay',
    strike: async (stage, { held, outageMs }) => outage(stage, stage.receiver, await held(), outageMs),
  },
};

export const FAULTS = { workers, stores, edges };
