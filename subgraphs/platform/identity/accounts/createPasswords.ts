import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { UnavailableError } from 'weftql';

export interface Passwords {
  hash(password: string): Promise<string>;
  /** Takes as long without a hash as with one, so that the time tells nothing about an account. */
  verify(password: string, hash: string | null | undefined): Promise<boolean>;
}

/** N = 2^15, r = 8 and p = 3, which takes 32 MiB. Each hash names its own, so they can be raised. */
const COST = '15.8.3';
const MAX_MEMORY = 256 * 1024 * 1024;
const KEY_BYTES = 32;
const MAX_WAITING = 64;

export function createPasswords(): Passwords {
  let waiting = 0;

  async function derive(password: string, cost: string, salt: string): Promise<Buffer> {
    if (waiting >= MAX_WAITING) throw new UnavailableError('Too many logins at once. Try again.');
    const [logN = 0, r, p] = cost.split('.').map(Number);
    const options = { N: 2 ** logN, r, p, maxmem: MAX_MEMORY };
    waiting += 1;
    return new Promise<Buffer>((resolve, reject) => {
      scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, key) =>
        error ? reject(error) : resolve(key),
      );
    }).finally(() => (waiting -= 1));
  }

  return {
    async hash(password) {
      const salt = randomBytes(16).toString('base64url');
      const key = await derive(password, COST, salt);
      return ['scrypt', COST, salt, key.toString('base64url')].join('$');
    },
    async verify(password, hash) {
      const [, cost = COST, salt = '', expected] = hash?.split('$') ?? [];
      const key = await derive(password, cost, salt);
      return expected !== undefined && timingSafeEqual(key, Buffer.from(expected, 'base64url'));
    },
  };
}
