import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { cleanUp } from './support/cleanUp.js';
import { ROOT } from './support/files.js';

test('every TypeScript example in the docs compiles', () => {
  // Inside the package, where `weftql` names the package itself.
  const folder = path.join(ROOT, '.weft', 'docs-code');
  mkdirSync(folder, { recursive: true });
  cleanUp(() => rmSync(folder, { recursive: true }));
  const pages = readdirSync(path.join(ROOT, 'docs'), { recursive: true }).filter((name) =>
    name.endsWith('.md'),
  );
  const files = pages.flatMap((page) => {
    const blocks = readFileSync(path.join(ROOT, 'docs', page), 'utf8').matchAll(
      /^```ts\n(.*?)^```/gms,
    );
    return [...blocks].map(([, code], index) => {
      const name = `${page.replaceAll(path.sep, '-')}-${index + 1}.ts`;
      writeFileSync(path.join(folder, name), code);
      return name;
    });
  });
  const options = { noEmit: true, declaration: false, rootDir: '../..', outDir: '../../dist' };
  const config = { extends: '../../tsconfig.json', compilerOptions: options, include: [], files };
  writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify(config));

  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout, status } = spawnSync(process.execPath, [tsc, '-p', folder], { encoding: 'utf8' });

  expect(stdout).toBe('');
  expect(status).toBe(0);
  expect(files.length).toBeGreaterThan(20);
}, 300_000);
