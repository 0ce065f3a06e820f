import { readFile, rm } from 'node:fs/promises';
import path from 'node:path';

export default async function globalTeardown() {
  await globalThis.testPostgres.stop();
  const folder = process.env.WEFT_TEST_FOLDER;
  const skipped = await readFile(path.join(folder, 'skipped'), 'utf8').catch(() => '');
  if (skipped) console.warn(`\n${skipped}`);
  await rm(folder, { recursive: true, force: true });
}
