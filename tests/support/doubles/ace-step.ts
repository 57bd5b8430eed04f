import { startDouble } from './double.ts';
import { beatMp3 } from './suno.ts';

const KEY = 'ace-test-71c0d94be2';
const wrapped = (data) => ({ json: { data, code: 200, error: null, timestamp: 1, extra: null } });

/** ACE-Step 1.5's API server. A job runs for one poll. Clearing `jobs` is a restart, and `failWith` fails them. */
export async function startAceStep() {
  const jobs = new Map();
  function stateOf(task_id) {
    const job = jobs.get(task_id);
    if (!job) return { task_id, result: '[]', status: 0 };
    const status = job.polls++ === 0 || double.hold ? 0 : double.failWith ? 2 : 1;
    const file = status === 1 ? `/v1/audio?path=${encodeURIComponent(`/srv/ace out/${task_id}.mp3`)}` : '';
    return { task_id, status, result: JSON.stringify([{ file, status, error: double.failWith ?? null }]) };
  }
  const double = await startDouble(({ path, query, headers, body }) => {
    if (headers.authorization !== `Bearer ${KEY}`)
      return { status: 401, json: { detail: 'Invalid API key' } };
    if (path === '/v1/models') return wrapped({ models: [{ name: 'acestep-v15-turbo', is_default: true }] });
    if (path === '/query_result') return wrapped(body.task_id_list.map(stateOf));
    if (path === '/release_task') {
      if (!(body.audio_duration >= 10 && body.audio_duration <= 600))
        return { status: 400, json: { detail: 'Bad duration' } };
      const task_id = `task-${double.submits.push(body)}`;
      jobs.set(task_id, { polls: 0, seconds: body.audio_duration });
      return wrapped({ task_id, status: 'queued', queue_position: 1 });
    }
    const job = path === '/v1/audio' && jobs.get(/^\/srv\/ace out\/(.*)\.mp3$/.exec(query.get('path'))?.[1]);
    return job ? { body: beatMp3(job.seconds) } : { status: 404, json: { detail: 'Not Found' } };
  });
  return Object.assign(double, {
    jobs,
    submits: [],
    env: { ACE_STEP_BASE_URL: double.url, ACE_STEP_API_KEY: KEY },
  });
}
