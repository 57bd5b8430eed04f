import { basename, join } from 'node:path';
import { fileProblem, makeWritableFolder } from '@backline/config';
import { type Fields, InputError } from '@backline/contracts';
import type { AgentLink } from '../connection/agent-link.ts';
import { TaskFailure } from '../terminal/output.ts';
import { writeWholeFile } from './whole-file.ts';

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
      await makeWritableFolder(folder);
      const path = join(folder, basename(name));
      await writeWholeFile(path, bytes);
      paths.push(path);
    }
  } catch (error) {
    throw new TaskFailure(`Cannot save to ${folder}, as ${fileProblem(error)}. ${remedy}`, taskId);
  }
  return { report: results.find(({ name }) => name === 'report.json')?.data, paths };
}

export async function checkWritable(folder: string): Promise<void> {
  try {
    await makeWritableFolder(folder);
  } catch (error) {
    throw InputError.of('out', `cannot write to ${folder}, as ${fileProblem(error)}. Choose another folder.`);
  }
}
