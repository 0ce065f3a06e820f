import { appendFileSync, existsSync } from 'node:fs';
import path from 'node:path';
import { describe, test } from '@jest/globals';

/** The full path of a program on PATH. */
export function findProgram(name) {
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find((file) => existsSync(file));
}

/** `describe` for a suite that needs programs which npm cannot supply. */
export function describeWith(programs, title, suite) {
  const missing = [programs].flat().filter((name) => !findProgram(name));
  if (missing.length === 0) return describe(title, suite);
  const notice = `Skipped "${title}". To run it: apt-get install ${missing.join(' ')} (or your system's equivalent).`;
  if (process.env.WEFT_TEST_NO_SKIP) {
    return test(title, () => {
      throw new Error(notice);
    });
  }
  appendFileSync(path.join(process.env.WEFT_TEST_FOLDER, 'skipped'), `${notice}\n`);
  return describe.skip(title, suite);
}
