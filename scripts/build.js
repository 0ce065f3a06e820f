// Writes dist/: the source as JavaScript, the files it reads at run time, and the browser bundles.
// Type declarations come from tsc, which `npm run build` calls afterwards.
import { chmod } from 'node:fs/promises';
import { bundleBrowserCode } from './bundleBrowserCode.js';
import { transpileSource } from './transpileSource.js';

await transpileSource();
await bundleBrowserCode();
await chmod('dist/cli/weft.js', 0o755);
