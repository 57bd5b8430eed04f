// Bundles the workspaces into dist/. Everything in the root package's dependencies stays outside.
import { build } from 'tsdown';

await build({
  config: false,
  entry: {
    backline: 'apps/cli/src/backline.ts',
    index: 'shared/contracts/src/public.ts',
    'flite.program': 'workers/speech/src/providers/flite.program.ts',
    'card.program': 'workers/picture/src/cards/card.program.ts',
    'bed.program': 'workers/music/src/bed.program.ts',
    'listen.program': 'workers/music/src/listen.program.ts',
    'song.program': 'workers/music/src/song.program.ts',
    'pdf.program': 'workers/text/src/flyer/pdf/pdf.program.ts',
    'mix.program': 'workers/render/src/mix.program.ts',
  },
  platform: 'node',
  target: 'node20.20',
  fixedExtension: false,
  dts: false,
  logLevel: 'error',
  // The empty database beside the bundle takes seconds to make, and seldom changes.
  clean: ['dist/*.js'],
});
