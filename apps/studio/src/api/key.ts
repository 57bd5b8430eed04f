import { withStorage } from './stored.ts';

const NAME = 'backline.key';

let key = withStorage(() => sessionStorage.getItem(NAME) ?? localStorage.getItem(NAME)) ?? undefined;

export function currentKey(): string | undefined {
  return key;
}

/** It lasts as long as the tab, unless it is to be remembered. */
export function keepKey(given: string, remember: boolean): void {
  forgetKey();
  key = given;
  withStorage(() => (remember ? localStorage : sessionStorage).setItem(NAME, given));
}

export function forgetKey(): void {
  key = undefined;
  withStorage(() => {
    sessionStorage.removeItem(NAME);
    localStorage.removeItem(NAME);
  });
}
