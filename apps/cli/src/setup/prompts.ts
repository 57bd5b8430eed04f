import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { Interrupted } from '../terminal/interrupt.ts';

export interface Prompts {
  /** Undefined once the input has ended. */
  ask(question: string, options?: { isSecret?: boolean }): Promise<string | undefined>;
  close(): void;
}

/** Reads answers from a terminal or a pipe. What is typed for a secret is not shown. */
export function openPrompts(): Prompts {
  let isHidden = false;
  let isInterrupted = false;
  const output = new Writable({
    write(chunk, _, done) {
      if (!isHidden) process.stderr.write(chunk);
      done();
    },
  });
  const terminal = Boolean(process.stdin.isTTY);
  const reader = createInterface({ input: process.stdin, output, terminal, historySize: 0, prompt: '' });
  reader.on('SIGINT', () => {
    isInterrupted = true;
    reader.close();
  });
  // Answers that are pasted together arrive before their questions, and any of them may be a key.
  reader.on('line', () => {
    isHidden = true;
  });
  const lines = reader[Symbol.asyncIterator]();
  return {
    async ask(question, { isSecret = false } = {}) {
      reader.setPrompt(`${question} `);
      process.stderr.write(`${question} `);
      isHidden = isSecret;
      const { done, value } = await lines.next();
      if (isSecret || !terminal || done) process.stderr.write('\n');
      if (isInterrupted) throw new Interrupted('Interrupted. What was chosen before is saved.');
      return done ? undefined : value.trim();
    },
    close: () => reader.close(),
  };
}
