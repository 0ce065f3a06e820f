import { mkdtempSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A new folder, which is removed when the run ends. */
export function newFolder() {
  return mkdtempSync(path.join(process.env.WEFT_TEST_FOLDER, 'scratch-'));
}

export function newFile(name, content) {
  const file = path.join(newFolder(), name);
  writeFileSync(file, content);
  return file;
}
