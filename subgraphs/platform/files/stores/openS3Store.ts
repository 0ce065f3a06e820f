import { Readable } from 'node:stream';
import type { S3ClientConfig } from '@aws-sdk/client-s3';
import { SetupError, type Service } from 'weftql';
import { variableOf, type FileOptions } from '../readOptions.js';
import type { BlobStore } from './BlobStore.js';

const PACKAGES = '@aws-sdk/client-s3 @aws-sdk/lib-storage';
/** Each is 5 MiB, and is held in memory while it is sent. */
const PARTS_IN_FLIGHT = 2;

export async function openS3Store(service: Service, options: FileOptions): Promise<BlobStore> {
  const config = configure(options);
  const [s3, { Upload }] = await Promise.all([
    import('@aws-sdk/client-s3'),
    import('@aws-sdk/lib-storage'),
  ]).catch((error: NodeJS.ErrnoException) => {
    if (!error.code?.endsWith('MODULE_NOT_FOUND')) throw error;
    throw new SetupError(`Files on S3 need two packages. Run "npm install ${PACKAGES}".`);
  });
  const client = new s3.S3Client(config);
  service.onStop(() => client.destroy());
  const Bucket = options.s3Bucket;

  return {
    async write(Key, content) {
      const Body = Readable.from(content, { objectMode: false });
      let cause: Error | undefined;
      Body.once('error', (error) => (cause = error));
      try {
        await new Upload({
          client,
          params: { Bucket, Key, Body },
          queueSize: PARTS_IN_FLIGHT,
        }).done();
      } catch (error) {
        // If its parts cannot be discarded, the SDK reports that in place of what went wrong.
        throw cause ?? error;
      }
    },
    async read(Key, range) {
      const Range = range && `bytes=${range.start}-${range.end}`;
      const { Body } = await client.send(new s3.GetObjectCommand({ Bucket, Key, Range }));
      return Body as Readable;
    },
    delete: async (Key) => void (await client.send(new s3.DeleteObjectCommand({ Bucket, Key }))),
  };
}

/** Whatever is left open here, the SDK would look for by itself, at a metadata address too. */
function configure(options: FileOptions): S3ClientConfig {
  const need = (option: 's3Region' | 's3AccessKeyId' | 's3SecretAccessKey'): string => {
    const value = options[option];
    if (value === undefined) throw new SetupError(`Files on S3 need ${variableOf(option)}.`);
    return value;
  };
  return {
    region: need('s3Region'),
    credentials:
      options.s3Credentials === 'sdk'
        ? undefined
        : { accessKeyId: need('s3AccessKeyId'), secretAccessKey: need('s3SecretAccessKey') },
    defaultsMode: 'standard',
    endpoint: options.s3Endpoint,
    forcePathStyle: options.s3Endpoint !== undefined,
    // Not every server that speaks S3 knows the checksums that the SDK would add.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    requestHandler: { connectionTimeout: 10_000, socketTimeout: 60_000 },
  };
}
