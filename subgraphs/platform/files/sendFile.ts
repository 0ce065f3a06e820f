import type { FastifyReply } from 'fastify';
import { WeftError } from 'weftql';
import type { StoredFile } from './StoredFile.js';
import type { BlobStore, ByteRange } from './stores/BlobStore.js';

/** Sends a file, or one range of it, as a download that no browser runs as a page. */
export async function sendFile(
  reply: FastifyReply,
  store: BlobStore,
  file: StoredFile,
): Promise<void> {
  const { headers, method } = reply.request;
  const etag = `"${file.sha256}"`;
  const isSameFile = (headers['if-range'] ?? etag) === etag;
  const range = isSameFile ? parseRange(headers.range, file.size) : undefined;
  if (range && range.start > range.end) {
    reply.header('content-range', `bytes */${file.size}`);
    throw new WeftError(`The range is outside the file's ${file.size} bytes.`, {
      code: 'FILES:BAD_RANGE',
      statusCode: 416,
    });
  }
  const content = method === 'HEAD' ? undefined : await store.read(file.id, range);
  if (range)
    reply.code(206).header('content-range', `bytes ${range.start}-${range.end}/${file.size}`);
  reply.headers({
    etag,
    'accept-ranges': 'bytes',
    'cache-control': 'private, no-store',
    'content-type': file.contentType,
    'content-length': range ? range.end - range.start + 1 : file.size,
    'content-disposition': attachment(file.name),
    'content-security-policy': "sandbox; default-src 'none'",
    'x-content-type-options': 'nosniff',
  });
  await reply.send(content);
}

/** A header that asks for anything but one range is ignored, as HTTP allows. */
function parseRange(header: string | undefined, size: number): ByteRange | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (first) return { start: Number(first), end: Math.min(Number(last || size), size - 1) };
  return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : undefined;
}

/** RFC 6266. The name is no path on the client either. */
function attachment(name: string): string {
  const flat = Buffer.from(name.replace(/[/\\:]|^\.+|\p{Bidi_Control}/gu, '_')).toString();
  const encoded = encodeURIComponent(flat).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `attachment; filename="${flat.replace(/[^\w .()-]/g, '_')}"; filename*=UTF-8''${encoded}`;
}
