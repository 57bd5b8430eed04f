// Builds the browser studio into dist/studio, which the gateway serves.
import { build } from 'vite';
import { collectLicences } from './collect-licences.js';

await build({
  configFile: false,
  envDir: false,
  root: 'apps/studio',
  // Relative, so that it works below any prefix.
  base: './',
  logLevel: 'error',
  plugins: [collectLicences('THIRD-PARTY-LICENCES.txt')],
  build: {
    outDir: '../../dist/studio',
    emptyOutDir: true,
    // The page's policy admits no data: URL.
    assetsInlineLimit: 0,
    // The first with light-dark().
    target: ['chrome123', 'firefox126', 'safari18'],
    reportCompressedSize: false,
  },
});
