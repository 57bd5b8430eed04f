import { createReadStream, createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  ListObjectsCommand,
  type ListObjectsCommandInput,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { ConfigError, type S3Settings, StoreAwayError } from '@backline/config';
import { messageOf } from '@backline/contracts';
import type { Storage } from './storage.ts';

const CHECK_MS = 15_000;

function statusOf(error: unknown): number | undefined {
  return Object(error).$metadata?.httpStatusCode;
}

function unlessMissing(error: unknown): void {
  if (statusOf(error) !== 404 || Object(error).name === 'NoSuchBucket') throw error;
}

function connect({ region, credentials }: S3Settings, endpoint: string | undefined): S3Client {
  return new S3Client({
    region,
    credentials,
    endpoint,
    forcePathStyle: endpoint !== undefined,
    // The SDK's default checksums are refused, or stored as content, by many compatible servers.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    requestHandler: { connectionTimeout: 10_000, socketTimeout: 60_000 },
  });
}

/** The first version of the call, and a path with no final slash: the form that every compatible server takes. */
function listing(input: ListObjectsCommandInput): ListObjectsCommand {
  const command = new ListObjectsCommand(input);
  command.middlewareStack.add(
    (next) => (args) => {
      const request = args.request as { path: string };
      request.path = request.path.replace(/(?<=.)\/$/, '');
      return next(args);
    },
    { step: 'build' },
  );
  return command;
}

export function openS3Storage(settings: S3Settings, urlSeconds: number): Storage {
  const Bucket = settings.bucket;
  const client = connect(settings, settings.endpoint);
  const signer = settings.publicEndpoint ? connect(settings, settings.publicEndpoint) : client;

  async function open(Key: string): Promise<Readable> {
    const { Body } = await client.send(new GetObjectCommand({ Bucket, Key }));
    if (Body instanceof Readable) return Body;
    throw new Error(`S3 returned no content for ${Key}`);
  }

  return {
    async put(Key, ContentType, content) {
      const body =
        'path' in content
          ? { ContentLength: (await stat(content.path)).size, Body: createReadStream(content.path) }
          : { Body: content };
      try {
        await client.send(new PutObjectCommand({ Bucket, Key, ContentType, ...body }));
      } finally {
        // An upload that fails leaves its file open.
        if (body.Body instanceof Readable) body.Body.destroy();
      }
    },
    get: async (key) => buffer(await open(key)),
    open,
    copyTo: async (key, path) => pipeline(await open(key), createWriteStream(path)),
    async *list(Prefix) {
      for (let Marker: string | undefined, more = true; more; ) {
        const page = await client.send(listing({ Bucket, Prefix, Marker }));
        const keys: string[] = page.Contents?.flatMap(({ Key }) => Key ?? []) ?? [];
        yield* keys;
        Marker = keys.at(-1);
        more = page.IsTruncated === true && Marker !== undefined;
      }
    },
    async remove(Key) {
      // Google's store answers 404 where the others succeed.
      await client.send(new DeleteObjectCommand({ Bucket, Key })).catch(unlessMissing);
    },
    signUrl(Key) {
      return getSignedUrl(signer, new GetObjectCommand({ Bucket, Key }), { expiresIn: urlSeconds });
    },
    async check() {
      const options = { abortSignal: AbortSignal.timeout(CHECK_MS) };
      try {
        await client.send(
          new PutObjectCommand({ Bucket, Key: 'check', ContentType: 'text/plain', Body: 'ok' }),
          options,
        );
        // Not its body: another process may be starting too, and not every server replaces a file atomically.
        await client.send(new HeadObjectCommand({ Bucket, Key: 'check' }), options);
      } catch (error) {
        const isAway =
          statusOf(error) === undefined
            ? Object(error).name !== 'CredentialsProviderError'
            : Number(statusOf(error)) >= 500;
        const reason = options.abortSignal.aborted
          ? `no answer within ${CHECK_MS / 1000} s`
          : messageOf(error).replace(/\.$/, '');
        throw new (isAway ? StoreAwayError : ConfigError)(
          `Cannot use the bucket ${Bucket}: ${reason}. Check S3_BUCKET, S3_ENDPOINT and the AWS_ credentials.`,
        );
      }
    },
    // A bucket's own rules may have removed that file.
    ping: () => client.send(new HeadObjectCommand({ Bucket, Key: 'check' })).then(() => {}, unlessMissing),
  };
}
