import { parseConfig } from '@backline/config';

/** Where the user keeps models. The benchmarks are given no other variable of theirs. */
export const MODEL_VARIABLES: Record<string, string> = Object.fromEntries(
  Object.entries(process.env).flatMap(([name, value]) =>
    value && /^(HOME|XDG_CACHE_HOME|BACKLINE_MODELS\w*)$/.test(name) ? [[name, value]] : [],
  ),
);

export const LOCAL_VOICE = { ...MODEL_VARIABLES, BACKLINE_SPEECH: 'local', BACKLINE_LISTEN: 'on' };
export const localConfig = parseConfig(LOCAL_VOICE);
