import type { Config } from '@backline/config';

/** A process that waits for the data folder starts several times. */
const given = new Set<string>();

/** Says which settings have no effect on a server with these agents. */
export function warnOfSettings(
  { warnings, billing, tariff }: Config,
  agents: readonly string[],
  warn: (text: string) => void,
): void {
  const unused = Object.keys(billing ? tariff.costs : {})
    .filter((name) => !agents.includes(name))
    .map(
      (name) =>
        `BACKLINE_PLANS has a cost for "${name}", which is no agent of this server. It has: ${agents.join(', ')}.`,
    );
  for (const warning of [...warnings, ...unused]) {
    if (!given.has(warning)) warn(`Warning: ${warning}`);
    given.add(warning);
  }
}
