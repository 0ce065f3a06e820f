import { readdir, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { build } from 'esbuild';

const BUNDLES = [
  {
    folder: 'gateway/explorer',
    entryPoints: {
      explorer: 'gateway/explorer/browser/explorer.ts',
      'editor.worker': 'monaco-editor/editor/editor.worker.js',
      'json.worker': 'monaco-editor/languages/features/json/json.worker.js',
      'graphql.worker': 'monaco-graphql/esm/graphql.worker.js',
    },
  },
  {
    folder: 'registry/console',
    entryPoints: { console: 'registry/console/browser/console.tsx' },
  },
];

/**
 * Bundles the explorer and the console with all that they need, so that a browser loads nothing
 * from outside. With `ifChanged`, a bundle that is newer than its sources is left as it is.
 */
export async function bundleBrowserCode({ ifChanged = false } = {}) {
  for (const { folder, entryPoints } of BUNDLES) {
    const outdir = `dist/${folder}/assets`;
    if (ifChanged && (await changedAt(outdir)) > (await changedAt(`${folder}/browser`))) continue;
    await rm(outdir, { recursive: true, force: true });
    await build({
      entryPoints,
      outdir,
      bundle: true,
      minify: true,
      format: 'esm',
      splitting: true,
      jsx: 'automatic',
      loader: { '.ttf': 'file', '.woff2': 'dataurl' },
      define: { 'process.env.NODE_ENV': '"production"' },
      logLevel: 'error',
    });
  }
}

/** When a file in the folder was last written, or 0. */
async function changedAt(folder) {
  const names = await readdir(folder, { recursive: true }).catch(() => []);
  const files = await Promise.all(names.map((name) => stat(path.join(folder, name))));
  return Math.max(0, ...files.map(({ mtimeMs }) => mtimeMs));
}
