import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { summarise } from '@backline/client';
import { loadConfig, loadWebhookSecrets } from '@backline/config';
import { messageOf } from '@backline/contracts';
import { Command } from 'commander';
import { interruption } from '../terminal/interrupt.ts';
import { printLine, printNote } from '../terminal/output.ts';
import { hostOption, portOption } from './common/options.ts';

interface ListenOptions {
  port: number;
  host: string;
  token?: string;
  json?: boolean;
}

const MAX_BODY_BYTES = 5_000_000;

export function listenCommand(): Command {
  return new Command('listen')
    .description(
      "Receive webhooks, verify them with BACKLINE_WEBHOOK_SECRET or the data folder's secret, and print them",
    )
    .addOption(portOption(4000))
    .addOption(hostOption())
    .option('--token <token>', 'Also require this notification token')
    .option('--json', 'Print each as one line of JSON')
    .action(listen);
}

async function listen({ port, host, token, json }: ListenOptions): Promise<void> {
  const secrets = await loadWebhookSecrets(loadConfig());
  const { verifyWebhook } = await import('@backline/webhook-worker');
  const seen = new Set<string>();

  async function receive(request: IncomingMessage): Promise<void> {
    const body = await readBody(request);
    const objection = verifyWebhook(secrets, body, request.headers);
    if (objection) throw new Error(objection);
    if (token !== undefined && request.headers['x-a2a-notification-token'] !== token)
      throw new Error('Wrong token');
    const id = String(request.headers['webhook-id']);
    const repeat = seen.has(id);
    seen.add(id);
    const event: unknown = JSON.parse(body);
    printLine(json, { id, repeat, body: event }, `${id}${repeat ? ' (repeat)' : ''} ${summarise(event)}`);
  }

  const server = createServer((request, response) => {
    receive(request).then(
      () => response.writeHead(204).end(),
      (error: unknown) => {
        printNote(`Refused a call: ${messageOf(error)}.`);
        response.writeHead(401).end();
      },
    );
  });
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new Error(`Cannot listen on ${host}:${port} (${error.code}). Choose another --port or --host.`);
  });
  const stopped = once(interruption(), 'abort');
  printNote(`Listening for webhooks at http://${host}:${(server.address() as AddressInfo).port}`);
  await stopped;
  server.close().closeAllConnections();
}

async function readBody(request: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) throw new Error(`The body is over ${MAX_BODY_BYTES / 1e6} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
