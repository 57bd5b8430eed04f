import { startDouble } from './double.ts';
import { plainClip } from './fal.ts';

const KEY = 'piapi-test-3e8b52f7a9';
const refusal = (status, message) => ({
  status,
  json: { code: status, message: 'failed', data: { error: { raw_message: message } } },
});
const success = (data) => ({ json: { code: 200, message: 'success', data } });

/** PiAPI's Kling and its file store. `mayUpload` is the plan's, and `failWith` fails each job. */
export async function startPiApi() {
  const double = await startDouble(({ method, path, headers, body }) => {
    const job = double.submits[/\/job-(\d+)/.exec(path)?.[1]];
    if (path.startsWith('/files/')) return { body: plainClip([200, 90, 90], job.input.duration) };
    if (headers['x-api-key'] !== KEY)
      return { status: 401, json: { code: 401, message: 'Failed to verify api key' } };
    if (path === '/account/info') return success({ equivalent_in_usd: 12.5 });
    if (path === '/api/ephemeral_resource') {
      if (!double.mayUpload)
        return { status: 403, json: { code: 403, message: 'your plan not allowed to upload' } };
      return /\.(png|jpg)$/.test(body.file_name) && /^(iVBOR|\/9j\/)/.test(body.file_data)
        ? success({ url: 'https://files.example/frame.png' })
        : refusal(400, 'Bad file');
    }
    if (path === '/api/v1/task') {
      const { duration, image_url, mode, prompt } = body.input;
      const isGood =
        body.model === 'kling' && body.task_type === 'video_generation' && [5, 10].includes(duration);
      if (!isGood || !/^https?:/.test(image_url) || !['std', 'pro'].includes(mode) || prompt.length > 2500)
        return refusal(400, 'Invalid request');
      if (double.isBroke) return refusal(500, 'failed to freeze credit: account point quota not enough');
      return success({
        task_id: `job-${double.submits.push({ ...body, polls: 0 }) - 1}`,
        status: 'pending',
        output: null,
      });
    }
    if (!job) return refusal(400, 'Task not found');
    const task_id = path.split('/').at(-1);
    if (method === 'DELETE') return success({});
    if (job.polls++ === 0) return success({ task_id, status: 'processing', output: null });
    if (double.failWith)
      return success({ task_id, status: 'failed', error: { raw_message: double.failWith }, output: {} });
    const works = [{ video: { resource: '', resource_without_watermark: `${double.url}/files/${task_id}` } }];
    return success({ task_id, status: 'completed', output: { works } });
  });
  const env = {
    BACKLINE_CLIP: 'piapi',
    PIAPI_KEY: KEY,
    PIAPI_BASE_URL: double.url,
    PIAPI_UPLOAD_URL: double.url,
  };
  return Object.assign(double, { submits: [], mayUpload: true, env });
}
