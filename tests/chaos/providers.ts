import { DROP } from '../support/doubles/double.ts';
import { startFal } from '../support/doubles/fal.ts';
import { startChat, startOpenAiSpeech } from '../support/doubles/openai.ts';
import { startTtapi } from '../support/doubles/suno.ts';
import { TAG } from './orders.ts';

const UNAVAILABLE = { status: 503, json: { message: 'Down for maintenance' } };

/**
 * The doubles, which all answer 503 while `failing`. `bills` lists every paid job that was taken. An order whose
 * tag is in `holds` waits for that function, and is taken but never answered if it gives "drop".
 */
export async function startProviders() {
  const cheap = [await startChat(), await startOpenAiSpeech()];
  const paid = [await startTtapi(), await startFal()];
  const providers = { failing: false, refused: 0, bills: [], holds: new Map() };

  function refuse() {
    providers.refused++;
    return UNAVAILABLE;
  }

  async function takeOrder(double, request) {
    const [tag] = TAG.exec(request.body.title ?? request.body.prompt);
    const hold = providers.holds.get(tag);
    providers.holds.delete(tag);
    const dropped = (await hold?.()) === 'drop';
    if (providers.failing && !dropped) return refuse();
    const { duration } = request.body;
    const dollars = request.path.includes('suno') ? 0.06 : duration ? duration * 0.09 : 0.05;
    providers.bills.push({ tag, product: request.path, dropped, dollars });
    const reply = await double.behave(request);
    return dropped ? DROP : reply;
  }

  for (const double of [...cheap, ...paid]) {
    double.always = (request) => {
      if (paid.includes(double) && request.method === 'POST') return takeOrder(double, request);
      return providers.failing ? refuse() : undefined;
    };
  }
  return Object.assign(providers, { env: Object.assign({}, ...[...cheap, ...paid].map(({ env }) => env)) });
}
