import { startTestService } from 'weftql/testing';
import { stopLater } from '../../../e2e/support/cleanUp.js';
import { ada, admin, ask, call, refusal } from '../../../e2e/support/readyServices.js';
import { referenceData } from './referenceData.js';

let service;
let bucket;
let count = 0;
beforeAll(async () => {
  service = await stopLater(startTestService(referenceData));
});
beforeEach(async () => {
  bucket = `list-${++count}`;
  await ask(service, admin, change('CreateBucket', '', '{ name }'));
});

const change = (verb, args, fields = '') =>
  `mutation { weftReferenceData${verb}(bucket: "${bucket}", ${args}) ${fields} }`;
const create = (item) => change('CreateItem', `item: { ${item} }`, '{ version }');
const update = (args) => change('UpdateItem', args, '{ label order active version }');
const seed = (items) => change('Seed', `items: [${items}]`, '{ name }');
const list = (more = '') =>
  `{ weftReferenceDataItems(bucket: "${bucket}", ${more}) { nodes { code label active system version } } }`;
const items = async (more) => (await ask(service, ada, list(more))).nodes;

test('any user reads the active items, by order and then code', async () => {
  await ask(service, admin, create('code: "c", label: "C", order: 1'));
  await ask(service, admin, create('code: "a", label: "A", order: 2'));
  await ask(service, admin, create('code: "b", label: "B", order: 1'));
  await ask(service, admin, create('code: "old", label: "Old", active: false'));
  expect((await items()).map(({ code }) => code)).toEqual(['b', 'c', 'a']);
  expect((await items('includeInactive: true')).map(({ code }) => code)).toEqual([
    'old',
    'b',
    'c',
    'a',
  ]);
});

test('a code is unique, and a change from a stale version is refused', async () => {
  await ask(service, admin, create('code: "a", label: "A", order: 3'));
  expect(await refusal(service, admin, create('code: "a", label: "B"'))).toBe('UNIQUE_VIOLATION');
  const rename = update('code: "a", version: 1, label: "New"');
  expect(await ask(service, admin, rename)).toEqual({
    label: 'New',
    order: 3,
    active: true,
    version: 2,
  });
  expect(await refusal(service, admin, rename)).toBe('VERSION_CONFLICT');
  expect(await refusal(service, admin, update('code: "a", version: 2, label: ""'))).toBe(
    'BAD_USER_INPUT',
  );
});

test('a bucket is deleted only when it is empty', async () => {
  await ask(service, admin, create('code: "a", label: "A"'));
  const remove = change('DeleteBucket', 'version: 1');
  expect(await refusal(service, admin, remove)).toBe('REFERENCE_DATA:NOT_EMPTY');
  await ask(service, admin, change('DeleteItem', 'code: "a", version: 1'));
  await ask(service, admin, remove);
  expect(await refusal(service, admin, list())).toBe('REFERENCE_DATA:NOT_FOUND');
});

test('a permission for one bucket opens that bucket alone', async () => {
  await ask(service, admin, change('UpdateBucket', 'version: 1, restricted: true', '{ name }'));
  const holder = (scope) => ({ ...ada, scope: `reference-data:${scope}` });
  const item = create('code: "a", label: "A"');
  const names = async (as) =>
    (await ask(service, as, '{ weftReferenceDataBuckets { nodes { name } } }')).nodes.map(
      ({ name }) => name,
    );
  expect(await refusal(service, holder('write:other'), item)).toBe('FORBIDDEN');
  expect(await refusal(service, holder(`read:${bucket}`), item)).toBe('FORBIDDEN');
  expect(await refusal(service, holder(`write:${bucket}`), seed(''))).toBe('FORBIDDEN');
  await ask(service, holder(`write:${bucket}`), item);
  expect(await refusal(service, holder('read:other'), list())).toBe('FORBIDDEN');
  expect((await ask(service, holder(`read:${bucket}`), list())).nodes).toHaveLength(1);
  expect(await names(holder('read:other'))).not.toContain(bucket);
  expect(await names(holder(`read:${bucket}`))).toContain(bucket);
});

test('seeded items are locked, for admins too, and only another seed changes them', async () => {
  bucket = 'seeded';
  const application = { ...ada, scope: 'reference-data:seed:seeded' };
  const first = seed(
    '{ code: "a", label: "A" }, { code: "b", label: "B" }, { code: "c", label: "C" }',
  );
  await Promise.all([ask(service, application, first), ask(service, application, first)]);
  await ask(service, admin, create('code: "own", label: "Own"'));
  for (const source of [
    update('code: "a", version: 1, active: false'),
    change('DeleteItem', 'code: "a", version: 1'),
  ]) {
    expect(await refusal(service, admin, source)).toBe('REFERENCE_DATA:LOCKED');
  }
  await ask(service, application, seed('{ code: "a", label: "A" }, { code: "b", label: "Bee" }'));
  expect(await items('includeInactive: true')).toEqual([
    { code: 'a', label: 'A', active: true, system: true, version: 1 },
    { code: 'b', label: 'Bee', active: true, system: true, version: 2 },
    { code: 'c', label: 'C', active: false, system: false, version: 2 },
    { code: 'own', label: 'Own', active: true, system: false, version: 1 },
  ]);
});

test('a bucket is exported in each format', async () => {
  await ask(service, admin, create('code: "a", label: "@home"'));
  const get = async (format) =>
    (await call(service, ada, `/export/${bucket}?format=${format}`)).text();
  expect(await get('csv')).toContain(`"a","'@home","0","true","false"`);
  expect(await get('xlsx')).toMatch(/^PK/);
  expect(await get('pdf')).toMatch(/^%PDF/);
});
