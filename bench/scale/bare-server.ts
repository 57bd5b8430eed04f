// The baselines: the least that a Fastify server on the same stores could do.
import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { Queue } from 'bullmq';
import Fastify from 'fastify';
import { Redis } from 'ioredis';
import pg from 'pg';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 10 });
const queue = new Queue('bare', { connection: new Redis(process.env.REDIS_URL ?? '') });
await pool.query('create table if not exists bare_tasks (id uuid primary key, request json not null)');

const streams = new Map<string, ServerResponse>();
const listener = await pool.connect();
listener.on('notification', ({ payload = '' }) =>
  streams.get(JSON.parse(payload).id)?.end(`data: ${payload}\n\n`),
);
await listener.query('listen bare');

const app = Fastify();
app.post('/accept', async ({ body }) => {
  const id = randomUUID();
  await pool.query('insert into bare_tasks values ($1, $2)', [id, body]);
  await queue.add('task', { id }, { jobId: id });
  return { result: { id } };
});
app.post<{ Body: { params: { id: string } } }>('/stream', ({ body }, reply) => {
  const response = reply.hijack().raw;
  response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: {}\n\n');
  streams.set(body.params.id, response);
});
console.error(`serving at ${await app.listen({ host: '127.0.0.1', port: 0 })}`);
