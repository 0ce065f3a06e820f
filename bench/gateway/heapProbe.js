// Preloaded into the gateway. On SIGUSR2 it collects garbage and writes down the memory in use.
import { renameSync, writeFileSync } from 'node:fs';

process.on('SIGUSR2', () => {
  globalThis.gc();
  globalThis.gc();
  writeFileSync('memory.draft', JSON.stringify(process.memoryUsage()));
  renameSync('memory.draft', 'memory.json');
});
