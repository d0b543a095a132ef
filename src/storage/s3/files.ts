import { createHash, randomUUID } from 'node:crypto';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  ListObjectsV2Command,
  NoSuchKey,
  PutObjectCommand,
  type PutObjectCommandInput,
  S3Client,
} from '@aws-sdk/client-s3';
import { busy } from '../../core/errors.ts';
import { type Files, FORMAT_MARKER } from '../files.ts';
import { CONNECTIONS, S3Link, statusOf } from './link.ts';

export interface Bucket {
  name: string;
  /** Without one, it is Amazon's. */
  endpoint: string | undefined;
  region: string;
  accessKeyId: string;
  secretAccessKey: string;
}

/** Most listings end early, so the first page is short. */
const FIRST_PAGE = 100;
/** Writes cost money and `/health` is public, so a write this recent makes a test write unnecessary. */
const ROOM_KNOWN_MS = 30_000;
const NO_VERSION_WARNING = 'AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED';

function clientFor({ endpoint, region, accessKeyId, secretAccessKey }: Bucket): S3Client {
  // The warning is about later releases than the pinned one, and would break a log of JSON lines.
  const wasUnset = process.env[NO_VERSION_WARNING] === undefined;
  process.env[NO_VERSION_WARNING] ??= 'true';
  const agent = { keepAlive: true, maxSockets: CONNECTIONS + 1 };
  const client = new S3Client({
    region,
    credentials: { accessKeyId, secretAccessKey },
    ...(endpoint && { endpoint, forcePathStyle: true }),
    // Only our settings say where pictures go, whatever AWS_* variables the machine has.
    ignoreConfiguredEndpointUrls: true,
    defaultsMode: 'legacy',
    // Many servers refuse Amazon's newer checksums. All know Content-MD5.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    expectContinueHeader: false,
    maxAttempts: 1,
    requestHandler: { httpAgent: agent, httpsAgent: agent },
  });
  // The environment may be that of an app which mounts us.
  if (wasUnset) delete process.env[NO_VERSION_WARNING];
  return client;
}

/** The store's files as objects of one bucket. `onVersioned` is called once, if a delete turns out to leave the bytes. */
export function s3Files(bucket: Bucket, onVersioned?: () => void): Files {
  const client = clientFor(bucket);
  const Bucket = bucket.name;
  const link = new S3Link((options) => client.send(new HeadObjectCommand({ Bucket, Key: FORMAT_MARKER }), options));
  let versioned = false;
  let wroteAt = Number.NEGATIVE_INFINITY;

  /** Only `NoSuchKey` means absent. The 404 of a lost bucket or of a proxy does not, and a HEAD cannot tell them apart. */
  function get(Key: string, range?: { Range: string }): Promise<Buffer | undefined> {
    return link.send(async (options, allow) => {
      try {
        const { Body, ContentLength = 0 } = await client.send(new GetObjectCommand({ Bucket, Key, ...range }), options);
        allow(ContentLength);
        return Buffer.from((await Body?.transformToByteArray()) ?? []);
      } catch (error) {
        if (error instanceof NoSuchKey) return undefined;
        // An empty object has no first byte.
        if (range && statusOf(error) === 416) return Buffer.alloc(0);
        throw error;
      }
    });
  }

  /** Gives undefined once written, or the number of tries that it took to learn that the object exists. */
  async function put(Key: string, Body: Buffer, more?: Partial<PutObjectCommandInput>): Promise<number | undefined> {
    const input = { Bucket, Key, Body, ContentMD5: createHash('md5').update(Body).digest('base64'), ...more };
    let tries = 0;
    try {
      return await link.send(async (options, allow) => {
        tries += 1;
        allow(Body.length);
        try {
          await client.send(new PutObjectCommand(input), options);
          wroteAt = performance.now();
          return undefined;
        } catch (error) {
          if (more?.IfNoneMatch && statusOf(error) === 412) return tries;
          throw error;
        }
      });
    } catch (error) {
      wroteAt = Number.NEGATIVE_INFINITY;
      throw error;
    }
  }

  async function remove(Key: string): Promise<void> {
    const answer = await link.send((options) => client.send(new DeleteObjectCommand({ Bucket, Key }), options));
    // Unlike GetBucketVersioning, this needs no further permission. The id is "null" where versioning is suspended.
    if (versioned || !answer.DeleteMarker || answer.VersionId === 'null') return;
    versioned = true;
    onVersioned?.();
  }

  async function* objects(Prefix: string, start: object): AsyncGenerator<{ name: string; version: string }> {
    for (let from = start; ; ) {
      const input = { Bucket, Prefix, ...from };
      const page = await link.send((options) => client.send(new ListObjectsV2Command(input), options));
      for (const { Key, ETag, LastModified } of page.Contents ?? []) {
        // Consoles and sync tools leave objects that stand for folders.
        if (!Key || Key.endsWith('/')) continue;
        yield { name: Key, version: ETag ?? String(LastModified?.getTime()) };
      }
      if (!page.IsTruncated) return;
      if (!page.NextContinuationToken) throw busy('The store cut a listing short, and did not say where it goes on.');
      from = { ContinuationToken: page.NextContinuationToken };
    }
  }

  return {
    read: (name) => get(name),
    has: async (name) => (await get(name, { Range: 'bytes=0-0' })) !== undefined,
    write: async (name, bytes) => void (await put(name, bytes)),
    async create(Key: string, bytes: Buffer): Promise<boolean> {
      const writer = randomUUID();
      const tries = await put(Key, bytes, { IfNoneMatch: '*', Metadata: { writer } });
      if (tries === undefined || tries === 1) return tries === undefined;
      // The existing object may be from our own first try, whose answer was lost.
      const { Metadata } = await link.send((options) => client.send(new HeadObjectCommand({ Bucket, Key }), options));
      return Metadata?.writer === writer;
    },
    remove,
    async *list(prefix, after) {
      for await (const { name } of objects(prefix, { MaxKeys: FIRST_PAGE, ...(after && { StartAfter: after }) }))
        yield name;
    },
    async *stamps(prefix) {
      for await (const { name, version } of objects(prefix, {}))
        yield { name, stamp: createHash('md5').update(version).digest('base64url').slice(0, 8) };
    },
    async checkRoom(): Promise<void> {
      if (performance.now() - wroteAt < ROOM_KNOWN_MS) return;
      const probe = `tmp/${randomUUID()}`;
      await put(probe, Buffer.from('probe'));
      await remove(probe);
    },
    async close(): Promise<void> {
      link.close();
      client.destroy();
    },
  };
}
