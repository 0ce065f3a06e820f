import { existsSync } from 'node:fs';
import { cp, readdir } from 'node:fs/promises';
import path from 'node:path';
import { build } from 'esbuild';

const FOLDERS = ['cli', 'gateway', 'registry', 'shared', 'subgraphs', 'testing'];
const NOT_SHIPPED = /\.test\.ts$|[\\/](test-support|browser)[\\/]/;

/** Turns each source file into one file of dist/, and copies the other files beside them. */
export async function transpileSource() {
  const files = [];
  for (const folder of FOLDERS.filter((name) => existsSync(name))) {
    const entries = await readdir(folder, { recursive: true, withFileTypes: true });
    files.push(
      ...entries
        .filter((entry) => entry.isFile())
        .map((entry) => path.join(entry.parentPath, entry.name))
        .filter((file) => !NOT_SHIPPED.test(file)),
    );
  }
  await build({
    entryPoints: files.filter((file) => file.endsWith('.ts')),
    outbase: '.',
    outdir: 'dist',
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
  });
  for (const file of files.filter((name) => !name.endsWith('.ts'))) {
    await cp(file, path.join('dist', file));
  }
}
