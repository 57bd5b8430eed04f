import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { loadConfig } from '@backline/config';
import { InputError } from '@backline/contracts';
import { describeProgress, describeSize, MODELS, type Model, ModelStore, sizeOf } from '@backline/models';
import { Argument, Command } from 'commander';
import { interruption } from '../terminal/interrupt.ts';
import { LiveLine } from '../terminal/live-line.ts';
import { printNote, printResult, table } from '../terminal/output.ts';

export function modelsCommand(program: Command): Command {
  const models = new Command('models')
    .description('List the model files of the local voice and the recogniser, and whether they are installed')
    .option('--json', 'Print them as JSON')
    .copyInheritedSettings(program)
    .action(({ json }: { json?: boolean }) => list(new ModelStore(loadConfig().models), json));
  models
    .command('install')
    .description('Fetch them now, and not when they are first needed')
    .addArgument(new Argument('[names...]', 'Only these').choices(MODELS.map(({ name }) => name)))
    .option('--from <folder>', 'Copy them from this folder, with no network')
    .action(async (names: string[], { from }: { from?: string }) => {
      if (from !== undefined && !(await stat(from).catch(() => undefined))?.isDirectory())
        throw InputError.of(
          'from',
          `there is no folder ${from}. Give a copy of another machine's models folder.`,
        );
      const store = new ModelStore(loadConfig().models);
      const signal = interruption();
      for (const model of MODELS.filter(({ name }) => names.length === 0 || names.includes(name)))
        await install(store, model, from && resolve(from), signal);
      await list(store, models.opts<{ json?: boolean }>().json);
    });
  return models;
}

async function install(
  store: ModelStore,
  model: Model,
  from: string | undefined,
  signal: AbortSignal,
): Promise<void> {
  if (await store.find(model)) return;
  let share = 0;
  const line = new LiveLine(() => describeProgress(model, share));
  if (!line.isShown) printNote(`Installing ${model.name}, ${describeSize(model)}…`);
  line.start();
  const onProgress = (now: number): void => {
    share = now;
  };
  await store.install(model, { from, signal, onProgress }).finally(() => line.stop());
}

async function list(store: ModelStore, json: boolean | undefined): Promise<void> {
  const { folder } = store.settings;
  const found = await Promise.all(
    MODELS.map(async (model) => ({ model, installed: Boolean(await store.find(model)) })),
  );
  const models = found.map(({ model, installed }) => ({
    name: model.name,
    purpose: model.purpose,
    licence: model.licence,
    bytes: sizeOf(model),
    installed,
    files: Object.values(model.files).map(({ name, sha256, bytes, upstream }) => ({
      name,
      sha256,
      bytes,
      upstream,
    })),
  }));
  const rows = found.map(({ model, installed }) => [
    model.name,
    installed ? 'installed' : 'not installed',
    describeSize(model),
    model.licence,
    model.purpose,
  ]);
  printResult(json, { folder, models }, `Models in ${folder}:\n${table(rows)}`);
}
