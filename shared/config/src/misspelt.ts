import { variables } from './variables.ts';

const KNOWN = Object.keys(variables.shape);

const A_LIMIT = /^BACKLINE_\w*(SPEND|CEILING|QUOTA|STORAGE|DAILY|MONTHLY)/;

/** What Windows' shells put before a name, which a `.env` file does not take. */
const SHELL_ASSIGNMENT = /^\s*(?:setx?\s+"?|\$env:)(\w+)/gim;

/** Settings that were probably meant, and have no effect. A key or billing that is silently off costs dearly. */
export function misspeltSettings(environment: Readonly<Record<string, string | undefined>>): string[] {
  return Object.keys(environment).flatMap((name) => {
    if (KNOWN.includes(name) || !environment[name]) return [];
    const meant = KNOWN.find((known) => !environment[known] && resembles(name, known));
    if (!meant && A_LIMIT.test(name))
      return `${name} is not a setting, so it limits nothing. The limits are: ${KNOWN.filter((known) => A_LIMIT.test(known)).join(', ')}.`;
    return meant ? [`${name} is not a setting, so it is ignored. Did you mean ${meant}?`] : [];
  });
}

export function unreadLines(dotEnv: string): string[] {
  return [...dotEnv.matchAll(SHELL_ASSIGNMENT)].map(
    ([, name]) => `.env sets ${name} as a Windows shell would, so it is ignored. Write ${name}=VALUE.`,
  );
}

/** The same but for case, underscores, the word API, and one slip of the hand. */
function resembles(name: string, known: string): boolean {
  const [a = '', b = ''] = [name, known].map((text) => text.toUpperCase().replace(/_API(?=_)|_/g, ''));
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same];
  const agreeAfter = (inA: number, inB: number): boolean => a.slice(same + inA) === b.slice(same + inB);
  return agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1) || (isSwap && agreeAfter(2, 2));
}
