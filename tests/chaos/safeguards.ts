// The product has no switch for these. Its code is patched as a process loads it, and dist/ stays as it is.
import { readdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { installedFile } from '@backline/config';

export const SAFEGUARDS = {
  sweep: ['await sweep(engine)', 'await Promise.resolve()'],
  refund: ['await settleTask(transaction, changed, refund || state === "failed");', ';'],
  intent: ['const { name, resubmit } = seller;', 'const { name } = seller, resubmit = true;'],
};

const moduleOf = (source) => `data:text/javascript,${encodeURIComponent(source)}`;

/** The variables that make a process run without the safeguard. */
export function without(safeguard) {
  const [code, replacement] = SAFEGUARDS[safeguard];
  const places = readdirSync(installedFile('dist'))
    .filter((name) => name.endsWith('.js'))
    .map((name) => installedFile(`dist/${name}`))
    .flatMap((path) => readFileSync(path, 'utf8').split(code).slice(1).fill(path));
  if (places.length !== 1) {
    throw new Error(
      `The patch for ${safeguard} no longer applies: dist/ has "${code}" ${places.length} times.`,
    );
  }
  const [url, from, to] = [pathToFileURL(places[0]).href, code, replacement].map((text) =>
    JSON.stringify(text),
  );
  const hook = `export async function load(url, context, next) {
    const loaded = await next(url, context);
    return url === ${url} ? { ...loaded, source: String(loaded.source).replace(${from}, ${to}) } : loaded;
  }`;
  const preload = `import { register } from 'node:module'; register(${JSON.stringify(moduleOf(hook))});`;
  return { NODE_OPTIONS: `--import=${moduleOf(preload)}` };
}
