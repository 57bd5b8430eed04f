import { path, request } from './http.ts';

/** From the gateway itself, since a bucket would refuse to let this page read its signed link. */
export async function fetchFile(taskId: string, name: string, signal?: AbortSignal): Promise<Blob> {
  return (await request(path`api/v1/tasks/${taskId}/files/${name}`, { signal })).blob();
}

export function save(name: string, content: BlobPart): void {
  // With its own type, a file that is markup could be opened as a page of this origin.
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
