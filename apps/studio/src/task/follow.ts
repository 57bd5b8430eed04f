import { createParser } from 'eventsource-parser';
import { call, resultOf, type TaskUpdate } from '../api/a2a.ts';
import { ApiError } from '../api/http.ts';
import { isOpen, type TaskLog, withUpdate } from './task-log.ts';

export interface Follower {
  onLog(log: TaskLog): void;
  onConnection(isConnected: boolean): void;
  signal: AbortSignal;
}

/** Three missed keep-alives: the connection has died without a word. */
const SILENCE_MS = 45_000;
const RECONNECT_MS = { first: 500, most: 5000 };
/** A stream closes at a question, which someone may answer from elsewhere. */
const QUESTION_POLL_MS = 10_000;

/** Reads a task's log from where `from` stops until the task ends, resuming whenever the stream is cut. */
export async function follow(
  id: string,
  from: TaskLog,
  { onLog, onConnection, signal }: Follower,
): Promise<void> {
  let log = from;
  let failures = 0;

  async function readStream(): Promise<void> {
    const silence = new AbortController();
    const watch = (): number => window.setTimeout(() => silence.abort(), SILENCE_MS);
    let watchdog = watch();
    const parser = createParser({
      onEvent(event) {
        const { result }: { result: TaskUpdate } = JSON.parse(event.data);
        log = withUpdate(log, result, Number(event.id));
      },
    });
    try {
      const headers = { 'last-event-id': String(log.lastEvent) };
      const ask = { headers, signal: AbortSignal.any([signal, silence.signal]) };
      const response = await call(undefined, 'tasks/resubscribe', { id }, ask);
      if (!response.body || !response.headers.get('content-type')?.includes('event-stream'))
        return await resultOf(response);
      failures = 0;
      onConnection(true);
      const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
      for (let chunk = await reader.read(); !chunk.done && !signal.aborted; chunk = await reader.read()) {
        clearTimeout(watchdog);
        watchdog = watch();
        parser.feed(chunk.value);
        onLog(log);
      }
    } finally {
      clearTimeout(watchdog);
    }
  }

  while (isOpen(log.state) && !signal.aborted) {
    let pauseMs: number;
    try {
      await readStream();
      pauseMs = log.state === 'input-required' ? QUESTION_POLL_MS : RECONNECT_MS.first;
    } catch (error) {
      if (signal.aborted) return;
      if (error instanceof ApiError && !error.mayPass) throw error;
      onConnection(false);
      const backoffMs = Math.min(RECONNECT_MS.most, RECONNECT_MS.first * 2 ** failures++);
      pauseMs = Math.max(backoffMs, error instanceof ApiError ? error.retryAfterMs : 0);
    }
    await new Promise((resolve) => setTimeout(resolve, pauseMs));
  }
}
