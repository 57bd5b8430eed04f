import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { beforeEach, expect, it, vi } from 'vitest';
import { launch, serve } from '../support/backline.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { HANG } from '../support/doubles/double.ts';
import { startOpenAiSpeech } from '../support/doubles/openai.ts';
import { freshEnvironment, NOWHERE } from '../support/environment.ts';
import { gate } from '../support/gate.ts';
import { buzz, wav, wordsOf } from '../support/sound.ts';

const speech = await startOpenAiSpeech();
beforeEach(() => void speech.reset());
const env = await freshEnvironment(speech.env);
const server = await serve(env);

const HEADER = 'Length;Music;Verbatim;Business name;Copy;Legal;Recording;Start date;Order';
const spoken = () => speech.requests.map(({ body }) => body.input).sort();
const resultsOf = ({ rows }) => rows.map(({ result }) => result);

/** A sheet of quick ads in a folder of its own. Each row is given from the business on. */
function desk() {
  const cwd = temporaryFolder();
  function start(rows, ...args) {
    writeFileSync(join(cwd, 'ads.csv'), [HEADER, ...rows.map((row) => `0:06;none;ja;${row}`)].join('\r\n'));
    return launch(['batch', 'ads.csv', '--json', ...args], env, cwd);
  }
  async function run(rows, ...args) {
    const { code, stdout, stderr } = await start(rows, ...args).ended;
    return { code, stderr, ...JSON.parse(stdout) };
  }
  const sheet = () =>
    parse(readFileSync(join(cwd, 'out/ads/results.csv')), { bom: true, delimiter: ';', columns: true });
  return { cwd, start, run, sheet };
}

it('makes the good rows, and then only what is missing', async () => {
  const { cwd, run, sheet } = desk();
  writeFileSync(join(cwd, 'take.wav'), wav(buzz(wordsOf(8), 16_000), 16_000));
  const [hats, own] = ['Acme;Red hats.;;;25.03.2027;=A1', 'Zenith;;;take.wav'];

  const first = await run([hats, ';No business.', own, hats]);
  expect([first.code, ...resultsOf(first)], first.stderr).toEqual([1, 'made', 'failed', 'made', 'duplicate']);
  expect(first.stderr).toContain('✗ Line 3: Business name: is empty.');
  expect(first.stderr).toContain('[2/2] ✓ Line');
  expect(spoken()).toEqual(['Red hats.']);
  const [{ paths, folder, taskId }] = first.rows;
  expect(paths.map((path) => basename(path))).toEqual(['ad.mp3', 'ad.wav', 'report.json']);
  const master = readFileSync(paths[1]);
  expect(master.includes('2027-03-2500:00:00')).toBe(true);
  expect(sheet()[0]).toMatchObject({
    Line: '2',
    Result: 'made',
    Folder: basename(folder),
    Task: taskId,
    Order: "'=A1",
  });

  const untouched = await run([own, hats], '--server', NOWHERE);
  expect([untouched.code, ...resultsOf(untouched)]).toEqual([0, 'already made', 'already made']);

  rmSync(paths[1]);
  rmSync(first.rows[2].folder, { recursive: true });
  const restored = await run([own, hats]);
  expect([restored.code, ...resultsOf(restored)]).toEqual([0, 'downloaded', 'downloaded']);
  expect(readFileSync(paths[1]).equals(master)).toBe(true);
  expect(restored.rows.map((row) => row.taskId)).toEqual([first.rows[2].taskId, taskId]);

  const changed = await run([own, hats.replace('Red', 'Blue')]);
  expect(resultsOf(changed)).toEqual(['already made', 'made']);
  expect(changed.notes.at(-1)).toContain(`left in place: ${basename(folder)}.`);
  expect(spoken()).toEqual(['Blue hats.', 'Red hats.']);
});

it('retries a failed row as a revision, which keeps its finished steps', async () => {
  const { run } = desk();
  const rows = ['Acme;Green socks.;Terms apply.'];
  const readsDone = () =>
    server.logs().filter(({ msg, step }) => msg === 'step done' && step === 'speak').length;
  const before = readsDone();
  speech.always = async ({ body }) => {
    if (body.input !== 'Terms apply.') return undefined;
    await vi.waitUntil(() => readsDone() > before, { timeout: 60_000 });
    return { status: 400, json: { error: { message: 'Not today' } } };
  };
  const first = await run(rows);
  expect([first.code, first.rows[0].message]).toEqual([1, expect.stringContaining('Not today')]);

  speech.reset();
  const second = await run(rows);
  expect([second.code, ...resultsOf(second)]).toEqual([0, 'made']);
  expect(spoken()).toEqual(['Terms apply.']);
  expect(JSON.parse(readFileSync(second.rows[0].paths[2])).revises).toBe(first.rows[0].taskId);
});

it('picks up the task of a run that was killed', async () => {
  const { start, run } = desk();
  const held = gate();
  speech.next.push(held.wait);
  const killed = start(['Acme;Warm coats.']);
  await expect.poll(() => held.reached).toBe(true);
  await killed.kill('SIGKILL');
  held.open();
  const { code, rows } = await run(['Acme;Warm coats.']);
  expect([code, existsSync(rows[0].paths[0]), spoken()]).toEqual([0, true, ['Warm coats.']]);
});

it('cancels at Ctrl-C, leaves a results sheet, and can go on', async () => {
  const { start, run, sheet } = desk();
  const rows = ['Acme;One.', 'Acme;Two.', 'Acme;Three.'];
  speech.next.push(undefined, HANG);
  const interrupted = start(rows, '--concurrency', '1');
  await expect.poll(() => speech.requests.length).toBe(2);
  expect((await interrupted.kill('SIGINT')).code).toBe(130);
  expect(sheet().map(({ Result }) => Result)).toEqual(['made', 'not made', 'not made']);
  await expect.poll(() => speech.requests[1].abandoned).toBe(true);
  expect(resultsOf(await run(rows.slice(0, 2)))).toEqual(['already made', 'made']);
});

it('writes nothing with --check, and stops once at a server that cannot be reached', async () => {
  const { cwd, run, sheet } = desk();
  const rows = ['Acme;One.;;;03/04/2027', 'Acme;Two.'];
  const checked = await run(rows, '--check', '--date-order', 'dmy');
  expect([checked.code, checked.rows[0].fields.startDate]).toEqual([0, '2027-04-03']);
  expect(readdirSync(cwd)).toEqual(['ads.csv']);

  const { code, error, stderr } = await run(rows, '--date-order', 'dmy', '--server', NOWHERE);
  expect([code, error]).toEqual([1, expect.stringContaining(`Cannot reach ${NOWHERE}`)]);
  expect(stderr.match(/Cannot reach/g)).toHaveLength(1);
  expect(sheet().map(({ Result }) => Result)).toEqual(['not made', 'not made']);
});
