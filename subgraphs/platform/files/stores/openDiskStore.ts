import { mkdir, open, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { SetupError } from 'weftql';
import type { BlobStore } from './BlobStore.js';

export async function openDiskStore(folder: string): Promise<BlobStore> {
  const makeFolder = (place: string): Promise<unknown> =>
    mkdir(place, { recursive: true, mode: 0o700 });
  const pathOf = (key: string): string => path.join(folder, key.slice(0, 2), key);
  await makeFolder(folder).catch((error: Error) => {
    throw new SetupError(`Cannot keep files in ${folder}: ${error.message}`);
  });

  return {
    async write(key, content) {
      await makeFolder(path.dirname(pathOf(key)));
      await writeFile(pathOf(key), content, { flag: 'wx', mode: 0o600 });
      const written = await open(pathOf(key), 'r+');
      await written.sync().finally(() => written.close());
    },
    read: async (key, range) => (await open(pathOf(key))).createReadStream(range),
    delete: (key) => rm(pathOf(key), { force: true }),
  };
}
