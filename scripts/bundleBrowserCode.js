import { build } from 'esbuild';

/** Bundles the explorer with its editor's workers, so that a browser loads nothing from outside. */
export async function bundleBrowserCode() {
  await build({
    entryPoints: {
      explorer: 'gateway/explorer/browser/explorer.ts',
      'editor.worker': 'monaco-editor/editor/editor.worker.js',
      'json.worker': 'monaco-editor/languages/features/json/json.worker.js',
      'graphql.worker': 'monaco-graphql/esm/graphql.worker.js',
    },
    outdir: 'dist/gateway/explorer/assets',
    bundle: true,
    minify: true,
    format: 'esm',
    splitting: true,
    loader: { '.ttf': 'file' },
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'error',
  });
}
