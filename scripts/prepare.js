import { ensureReady } from './ensure-ready.js';

await ensureReady({ justInstalled: process.argv.includes('--installing') });
