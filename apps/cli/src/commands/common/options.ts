import { InvalidArgumentError, Option } from 'commander';

export function portOption(fallback: number | undefined, purpose = 'The port to listen on'): Option {
  return new Option('--port <port>', `${purpose}; 0 for any free one`)
    .default(fallback)
    .argParser((value) => {
      if (/^\d{1,5}$/.test(value) && Number(value) <= 65_535) return Number(value);
      throw new InvalidArgumentError('Give a number from 0 to 65535.');
    });
}

export function hostOption(): Option {
  return new Option('--host <host>', 'The address to listen on').default('127.0.0.1');
}

export function agentFileOption(): Option {
  return new Option('--agent <file>', 'Load an agent of your own; may be repeated').argParser(
    (file, earlier: string[] = []) => [...earlier, file],
  );
}

export function parseUrl(value: string): string {
  if (/^https?:$/.test(URL.parse(value)?.protocol ?? '')) return value.replace(/\/+$/, '');
  throw new InvalidArgumentError('Give a URL such as http://127.0.0.1:8000.');
}

/** The address at hand is often that of the studio or the API, which lie below the server's. */
export function parseServerUrl(value: string): string {
  return parseUrl(value).replace(/(?<!\/)\/(studio|docs|api\/v1)\/?([?#].*)?$/, '');
}

/** For a repeatable flag whose value is written `name=value`. */
export function pairs(
  example: string,
  { mayBeEmpty = false } = {},
): (value: string, earlier?: Record<string, string>) => Record<string, string> {
  return (value, earlier = {}) => {
    const [, name, rest = ''] = /^([^=]+)=(.*)$/.exec(value) ?? [];
    if (!name || !(rest || mayBeEmpty)) throw new InvalidArgumentError(`Write it like ${example}.`);
    return { ...earlier, [name]: rest };
  };
}
