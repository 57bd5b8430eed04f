import { DROP, startDouble } from '../support/doubles/double.ts';
import { readEvent } from './dialects.ts';

/** Takes webhooks at `/TAG`, except while `failing`. `taken` has only the calls that it answered with 200. */
export async function startReceiver(watch) {
  const receiver = { failing: false, refused: 0, taken: [] };
  const { url } = await startDouble(({ path, headers, body }) => {
    if (receiver.failing) return receiver.refused++ % 2 ? DROP : { status: 500 };
    const call = {
      tag: path.slice(1),
      id: Number(headers['webhook-id'].split('_').at(-1)),
      ...readEvent(body),
    };
    if (!receiver.takenFor(call.tag).some(({ id }) => id === call.id)) watch.moved();
    receiver.taken.push(call);
    return {};
  });
  receiver.takenFor = (wanted) => receiver.taken.filter(({ tag }) => tag === wanted);
  return Object.assign(receiver, { url });
}
