import { chown, realpath, stat } from 'node:fs/promises';
import { ConfigError, isSetOutside, loadConfig, readDotEnv } from '@backline/config';
import { writeWholeFile } from '../files/whole-file.ts';
import { printNote } from '../terminal/output.ts';
import { withSettings } from './dot-env.ts';
import { describeFinding, runTrial, trialsOf } from './live-checks.ts';
import { openPrompts, type Prompts } from './prompts.ts';
import { type Question, type Service, WORKS, type Work } from './services.ts';

type Settings = Record<string, string>;

const FILE = '.env';
const NOTHING_CHOSEN = Object.fromEntries(WORKS.map(({ name }) => [`BACKLINE_${name.toUpperCase()}`, '']));

/** Each choice is saved as soon as it is checked, so an interruption loses no key. @returns the variables that it set. */
export async function runSetup(): Promise<string[]> {
  printNote(`Backline works with no key at all. Each key that you give is checked, and saved in ${FILE}.`);
  const prompts = openPrompts();
  const saved: Settings = {};
  try {
    for (const work of WORKS) {
      const settings = await choose(prompts, work, saved);
      if (!settings) continue;
      await save(settings);
      Object.assign(saved, settings);
    }
  } finally {
    prompts.close();
  }
  if ('OPENAI_BASE_URL' in saved) warnOfSharing();
  for (const name of Object.keys(saved).filter(isSetOutside))
    printNote(`Warning: ${name} is also set in your shell, which wins over ${FILE}. Unset it there.`);
  return Object.keys(saved).filter((name) => saved[name]);
}

function warnOfSharing(): void {
  const { text, speech, picture } = loadConfig({ BACKLINE_MUSIC: '', BACKLINE_CLIP: '' });
  const isShared = (provider: object): boolean =>
    'keyVariable' in provider && provider.keyVariable === 'OPENAI_API_KEY';
  if (text.some(isShared) && [...speech, ...picture].some(isShared))
    printNote(
      'Warning: openai speech or pictures are also chosen, and use the same address and key as scripts.',
    );
}

async function choose(prompts: Prompts, work: Work, saved: Settings): Promise<Settings | undefined> {
  printNote(`\n${work.title}`);
  for (const [index, { label }] of work.services.entries()) printNote(`  ${index + 1}. ${label}`);
  for (;;) {
    const answer = await prompts.ask('Choose a number, or press Enter to leave this as it is:');
    if (!answer) return undefined;
    const service = work.services[Number(answer) - 1];
    if (!service) continue;
    const settings = await fillIn(prompts, service, saved);
    if (!settings) continue;
    const outcome = await tryOut(work, settings);
    if (outcome === 'works') return settings;
    if (outcome === 'invalid') continue;
    if (/^y/i.test((await prompts.ask('Save it all the same? [y/N]')) ?? '')) return settings;
  }
}

async function fillIn(prompts: Prompts, service: Service, saved: Settings): Promise<Settings | undefined> {
  const settings = { ...service.settings };
  for (const question of service.questions) {
    const answer = await answerTo(prompts, question, saved[question.variable]);
    if (answer === undefined) {
      printNote('That service needs an answer here.');
      return undefined;
    }
    settings[question.variable] = answer;
  }
  return settings;
}

async function answerTo(
  prompts: Prompts,
  { label, isSecret, fallback }: Question,
  earlier: string | undefined,
): Promise<string | undefined> {
  const hint = earlier ? ' [the one that you just gave]' : fallback ? ` [${fallback}]` : '';
  const typed = await prompts.ask(`${label}${hint}:`, { isSecret });
  // Keys are often copied with their quotes.
  return typed?.replace(/^(["'])(.*)\1$/, '$2') || earlier || fallback;
}

/** Invalid settings are never saved, since no command would start with them. */
async function tryOut({ name }: Work, settings: Settings): Promise<'works' | 'fails' | 'invalid'> {
  try {
    // A fault in another kind of work may be what a later question is to mend.
    const config = loadConfig({ ...NOTHING_CHOSEN, ...settings });
    const [trial] = trialsOf(config).filter(({ work }) => work === name);
    const found = trial && (await runTrial(trial, config, new AbortController().signal));
    if (found) printNote(`${found.ok ? '✓' : '✗'} ${describeFinding(found)}`);
    return found?.ok === false ? 'fails' : 'works';
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    printNote(`✗ ${error.message}`);
    return 'invalid';
  }
}

async function save(settings: Settings): Promise<void> {
  // Through a link, which must stay one.
  const path = await realpath(FILE).catch(() => FILE);
  const before = await stat(path).catch(() => undefined);
  const { text, replaced } = withSettings(readDotEnv(path), settings);
  // Its owner may be a service, and so may a group that was singled out to read it. Nobody else is to read keys.
  await writeWholeFile(path, text, ((before?.mode ?? 0) & 0o044) === 0o040 ? 0o640 : 0o600);
  if (before) await chown(path, before.uid, before.gid).catch(() => {});
  if (replaced.length > 0) printNote(`The earlier ${replaced.join(' and ')} is now a comment in ${FILE}.`);
}
