import { startDouble } from './doubles/double.ts';
import { gate } from './gate.ts';

const gates = [];
const server = await startDouble(() => ({}));
server.always = ({ path }) => gates[Number(path.slice(1))].wait();

/** A gate with a `url`. A puppet task that is given it as `hold` stays working until the gate opens. */
export function hold() {
  const held = gate();
  return Object.assign(held, { url: `${server.url}/${gates.push(held) - 1}` });
}
