import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

/** The Node arguments that a gateway needs for `memoryOf`. */
export const PROBE = [
  '--expose-gc',
  '--import',
  fileURLToPath(new URL('heapProbe.js', import.meta.url)),
];

/** A gateway's heap and resident memory in MB, after a full collection. */
export async function memoryOf({ pid, folder }) {
  const file = path.join(folder, 'memory.json');
  rmSync(file, { force: true });
  process.kill(pid, 'SIGUSR2');
  while (!existsSync(file)) await setTimeout(10);
  const { heapUsed, rss } = JSON.parse(readFileSync(file, 'utf8'));
  return { heap: heapUsed / 2 ** 20, rss: rss / 2 ** 20 };
}
