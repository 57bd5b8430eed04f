import { access, constants, mkdir, rename, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type Fields, InputError, messageOf } from '@backline/contracts';
import type { AgentLink } from './agent-link.ts';
import { TaskFailure } from './output.ts';

export async function saveResults(
  link: AgentLink,
  taskId: string,
  folder: string,
  remedy = `Get the results with --revise ${taskId} and another --out.`,
): Promise<{ report?: Fields; paths: string[] }> {
  const results = await link.call(async (client) =>
    Promise.all(
      (await client.results(taskId, link.signal)).map(async (result) =>
        'data' in result
          ? {
              name: `${result.name}.json`,
              data: result.data,
              bytes: `${JSON.stringify(result.data, null, 2)}\n`,
            }
          : { name: result.name, data: undefined, bytes: await client.download(result.url, link.signal) },
      ),
    ),
  );
  const paths: string[] = [];
  try {
    for (const { name, bytes } of results) {
      await mkdir(folder, { recursive: true });
      const path = join(folder, basename(name));
      // A playout system may be watching the folder, and must never see half a file.
      await writeFile(`${path}.partial`, bytes);
      await rename(`${path}.partial`, path);
      paths.push(path);
    }
  } catch (error) {
    throw new TaskFailure(`Cannot save to ${folder}: ${messageOf(error)}. ${remedy}`, taskId);
  }
  return { report: results.find(({ name }) => name === 'report.json')?.data, paths };
}

export async function checkWritable(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    throw InputError.of('out', `cannot write to ${folder} (${messageOf(error)}). Choose another folder.`);
  }
}
