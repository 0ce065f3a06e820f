import { createHash } from 'node:crypto';

/** What is stored in place of a random secret, so that a copy of the database opens no account. */
export function digest(...parts: string[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('base64url');
}
