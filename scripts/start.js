// `npm start`: installs and builds what is missing, then runs the command where the user typed it.
import { ensureReady } from './ensure-ready.js';

await ensureReady();
process.chdir(process.env.INIT_CWD ?? '.');
await import(new URL('../dist/backline.js', import.meta.url).href);
