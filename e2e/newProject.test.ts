import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { newFolder } from './support/files.js';
import { query } from './support/http.js';
import { runWeft, startDev, startProcess } from './support/processes.js';
import { waitFor } from './support/waitFor.js';

function edit(file, from, to) {
  writeFileSync(file, readFileSync(file, 'utf8').replace(from, to));
}

test('a new project installs, passes its test, joins weft dev and follows a save', async () => {
  const parent = newFolder();
  const cwd = path.join(parent, 'gift-cards');
  expect(await runWeft(['new', 'gift-cards'], { cwd: parent })).toMatchObject({ code: 0 });
  expect(readdirSync(cwd)).toEqual(expect.arrayContaining(['.gitignore', 'Dockerfile']));
  async function npm(...args) {
    const run = startProcess('npm', args, { cwd, env: { WEFT_TEST_POSTGRES: '' } });
    if ((await run.exited) !== 0) throw new Error(`npm ${args[0]} failed:\n${run.output()}`);
    return run.output();
  }

  await npm('install', '--prefer-offline', '--no-audit', '--no-fund');
  const { packages } = JSON.parse(readFileSync(path.join(cwd, 'package-lock.json'), 'utf8'));
  const copies = Object.keys(packages).filter((at) =>
    /node_modules\/(graphql|typeorm|zod)$/.test(at),
  );
  expect(copies).toEqual(['node_modules/graphql', 'node_modules/typeorm', 'node_modules/zod']);
  expect(await npm('test')).toMatch(/Tests: +2 passed/);

  const dev = await startDev();
  const { scripts } = JSON.parse(readFileSync(path.join(cwd, 'package.json'), 'utf8'));
  // The script's own command, as npm does not hand a signal on to it on every system.
  const [command, ...args] = scripts.start.split(' ');
  const env = { WEFT_REGISTRY_URL: dev.registry };
  startProcess(path.join(cwd, 'node_modules/.bin', command), args, { cwd, env });
  const answers = (source, data) =>
    waitFor(async () => expect(await query(dev.gateway, source)).toEqual({ data }));
  await answers('{ giftCardsNotes { text } }', { giftCardsNotes: [] });
  await query(dev.gateway, 'mutation { addGiftCardsNote(text: "Hi") { id } }');

  edit(path.join(cwd, 'schema.graphql'), '  id: ID!', '  id: ID!\n  createdBy: String');
  await answers('{ giftCardsNotes { text createdBy } }', {
    giftCardsNotes: [{ text: 'Hi', createdBy: null }],
  });
  edit(path.join(cwd, 'src/subgraph.ts'), 'Query: {', "GiftCardsNote: { text: () => 'New' }, $&");
  await answers('{ giftCardsNotes { text } }', { giftCardsNotes: [{ text: 'New' }] });
}, 600_000);

test('a bad name or a folder in use is refused, and nothing is written', async () => {
  const cwd = newFolder();
  mkdirSync(path.join(cwd, 'taken'));
  writeFileSync(path.join(cwd, 'taken/mine.txt'), 'mine');
  writeFileSync(path.join(cwd, 'file'), 'mine');

  for (const [name, message, env] of [
    ['../out', /cannot name a cluster/],
    ["a'b", /cannot name a cluster/],
    ['taken', /exists and is not empty/],
    ['file', /Cannot write \.\/file/],
    ['fine', /Cannot pack weftql.*npm/s, { PATH: newFolder() }],
  ]) {
    const result = await runWeft(['new', name], { cwd, env });
    expect(result).toEqual({ code: 1, output: expect.stringMatching(message) });
  }
  expect(readdirSync(cwd, { recursive: true }).sort()).toEqual(['file', 'taken', 'taken/mine.txt']);
  expect(existsSync(path.join(cwd, '../out'))).toBe(false);
});
