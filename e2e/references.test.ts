import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { STATUS_BY_CODE } from '../shared/errors/codes.js';
import { ROOT } from './support/files.js';

const page = (name) => readFileSync(path.join(ROOT, 'docs', name), 'utf8');

test('docs/settings.md is what `npm run docs:settings` writes', () => {
  const script = path.join(ROOT, 'scripts/settingsReference.js');
  const written = execFileSync(process.execPath, [script], { cwd: ROOT, encoding: 'utf8' });
  expect(page('settings.md')).toBe(written);
});

test('every error code is documented with its status', () => {
  const manual = readdirSync(path.join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map(page)
    .join('\n');
  const missing = [...STATUS_BY_CODE].filter(
    ([code, status]) => !new RegExp(`\\| \`${code}\` +\\| ${status} `).test(manual),
  );
  expect(missing).toEqual([]);
});
