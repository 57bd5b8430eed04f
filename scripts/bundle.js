// Bundles the workspaces into dist/, with the libraries that are plain JavaScript: loading those file by file
// took most of a start. The root package's dependencies, which have files of their own, stay outside.
import { build } from 'tsdown';
import { collectLicences } from './collect-licences.js';

/**
 * An import that cannot be found would be left in the bundle, to fail only when it runs.
 * @type {import('tsdown').Rolldown.Plugin}
 */
const requireWorkspaces = {
  name: 'require-workspaces',
  resolveId: {
    filter: { id: /^@backline\// },
    async handler(name, importer) {
      const found = await this.resolve(name, importer);
      return found ?? this.error(`${name} is not linked. Run \`npm install\`.`);
    },
  },
};

await build({
  config: false,
  entry: {
    backline: 'apps/cli/src/backline.ts',
    index: 'shared/contracts/src/public.ts',
    'program-host': 'shared/media/src/programs/host.ts',
    'flite.program': 'workers/speech/src/providers/flite.program.ts',
    'kokoro.program': 'workers/speech/src/providers/kokoro.program.ts',
    'sherpa.program': 'workers/speech/src/sherpa.program.ts',
    'transcribe.program': 'workers/speech/src/listening/transcribe.program.ts',
    'card.program': 'workers/picture/src/cards/card.program.ts',
    'bed.program': 'workers/music/src/bed.program.ts',
    'listen.program': 'workers/music/src/listen.program.ts',
    'song.program': 'workers/music/src/song.program.ts',
    'document.program': 'shared/documents/src/document.program.ts',
    'mix.program': 'workers/render/src/mix.program.ts',
  },
  // zod is installed too, for the types of the exported API. The other two are optional for their importers.
  deps: { alwaysBundle: [/^zod/], neverBundle: ['pg-native', '@valkey/valkey-glide'], onlyBundle: false },
  // The ES modules of a package that has both kinds, so that it is bundled once and what is unused drops out.
  inputOptions: { resolve: { mainFields: ['module', 'main'] } },
  // Our modules do nothing on import, so a command loads only those that it uses.
  treeshake: { moduleSideEffects: (id) => (/node_modules/.test(id) ? undefined : false) },
  plugins: [requireWorkspaces, collectLicences('THIRD-PARTY-LICENCES.txt')],
  outputOptions: { comments: false },
  platform: 'node',
  target: 'node20.20',
  fixedExtension: false,
  dts: false,
  logLevel: 'error',
  // The empty database beside the bundle takes seconds to make, and seldom changes.
  clean: ['dist/*.js'],
});
