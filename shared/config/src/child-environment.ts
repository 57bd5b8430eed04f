import { variables } from './variables.ts';

const NEEDED_TO_RUN =
  /^(PATH|HOME|LANG|LC_\w+|TMPDIR|TEMP|TMP|SYSTEMROOT|WINDIR|USERPROFILE|(LOCAL)?APPDATA|PATHEXT|(DY)?LD_\w+|FONTCONFIG_\w+|XDG_\w+)$/i;

/** The environment for a child process. FFmpeg parses strangers' files, so it is given no keys. */
export function childEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => NEEDED_TO_RUN.test(name)));
}

/** For npm, whose settings may refer to any of the user's variables. Backline's own are left out. */
export function npmEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !Object.hasOwn(variables.shape, name)),
  );
}
