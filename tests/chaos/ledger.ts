import { restAt } from '../support/rest.ts';

/** In dollars. So small that every paid job shows in its task's charge. */
export const CREDIT_PRICE = 0.01;
/** A clip of three seconds. */
const DEAREST_ORDER = 0.27;

const creditsFor = (dollars) => Math.ceil(dollars / CREDIT_PRICE - 1e-9);

export async function ledgerAddsUp({ fleet, users, credits }, tasks) {
  const found = [];
  for (const user of users) {
    const rest = restAt(fleet.gateways[0].run.url, user.key);
    const entries = (await rest.get(`/businesses/${user.business}/ledger?limit=1000`)).entries.reverse();
    const { credits: balance } = await rest.get(`/businesses/${user.business}`);
    let sum = 0;
    for (const entry of entries) {
      sum += entry.credits;
      if (entry.balance !== sum) found.push(`an entry's balance is ${entry.balance}, and the sum ${sum}`);
    }
    const isOfATask = ({ reference }) =>
      tasks.some(({ key, owner }) => key === reference && owner === user.business);
    const left = entries.filter(isOfATask).reduce((total, entry) => total + entry.credits, credits);
    if (balance !== left) found.push(`the balance is ${balance}, and its tasks leave ${left}`);
  }
  return found;
}

/** A task's paid jobs are recorded as the doubles billed them, and its owner pays for those unless it failed. */
export async function matchesBills({ key, state, client }, { stores, providers }) {
  const billed = providers.bills
    .filter(({ tag }) => tag === client.tag)
    .reduce((sum, { dollars }) => sum + dollars, 0);
  const [{ jobs, calls, paid }] = await stores.rows(`SELECT
    coalesce(sum(dollars) FILTER (WHERE item NOT IN ('text', 'speech')), 0)::float AS jobs,
    coalesce(sum(dollars) FILTER (WHERE item IN ('text', 'speech')), 0)::float AS calls,
    (SELECT -sum(credits)::int FROM backline.ledger WHERE reference = '${key}') AS paid
    FROM backline.costs WHERE task_key = '${key}'`);
  // One order may have been recorded, and then cut off before it arrived.
  const unsure = state === 'completed' ? 0 : DEAREST_ORDER;
  if (jobs < billed - 1e-6 || jobs > billed + unsure + 1e-6)
    return `billed $${billed}, and recorded $${jobs}`;
  const [least, most] =
    state === 'failed'
      ? [0, 0]
      : [billed, billed + unsure].map((dollars) =>
          Math.max(Number(state === 'completed'), creditsFor(dollars + calls)),
        );
  return (paid < least || paid > most) && `billed $${billed + calls}, ${state}, and charged ${paid} credits`;
}
