import type { Readable } from 'node:stream';

/** The first and the last byte, as in HTTP. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Where contents are kept. A key is an id that the service made, never a caller's text. */
export interface BlobStore {
  write(key: string, content: AsyncIterable<Buffer>): Promise<void>;
  read(key: string, range?: ByteRange): Promise<Readable>;
  /** Succeeds if there is nothing to delete. */
  delete(key: string): Promise<void>;
}
