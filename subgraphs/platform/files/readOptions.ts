import { SetupError } from 'weftql';
import { z } from 'zod';

const MEBIBYTE = 2 ** 20;
/** What 10,000 parts of the smallest size that S3 takes add up to. */
const MAX_FILE_BYTES = 50_000 * MEBIBYTE;
const PREFIX = 'WEFT_FILES_';

const text = z.string().min(1).optional();
const bytes = z.coerce.number<number>().int().min(1);

const schema = z.strictObject({
  maxBytes: bytes.max(MAX_FILE_BYTES).default(256 * MEBIBYTE),
  maxBytesPerUser: bytes.default(10_240 * MEBIBYTE),
  folder: text,
  s3Bucket: text,
  s3Region: text,
  s3Endpoint: z.url({ protocol: /^https?$/ }).optional(),
  s3AccessKeyId: text,
  s3SecretAccessKey: text,
  s3Credentials: z.enum(['keys', 'sdk']).default('keys'),
});

export type FileOptions = z.output<typeof schema>;

/** `maxBytes` is `WEFT_FILES_MAX_BYTES`. */
export function variableOf(option: string): string {
  return PREFIX + option.replace(/[A-Z]/g, '_$&').toUpperCase();
}

/** The options in the environment, with those given in code over them. */
export function readOptions(given: Partial<FileOptions>, env = process.env): FileOptions {
  const known = new Map(Object.keys(schema.shape).map((option) => [variableOf(option), option]));
  const found = Object.entries(env).flatMap(([variable, value]) => {
    const option = known.get(variable);
    return option && value?.trim() ? [[option, value.trim()]] : [];
  });
  const { data, error } = schema.safeParse({ ...Object.fromEntries(found), ...given });
  if (data) return data;
  const problems = error.issues.map(({ path: [option], message }) =>
    option ? `${variableOf(String(option))}: ${message}.` : `${message}.`,
  );
  throw new SetupError(problems.join('\n'));
}
