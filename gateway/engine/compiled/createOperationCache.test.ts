import { buildSchema, parse } from 'graphql';
import { createOperationCache } from './createOperationCache.js';

const schema = buildSchema('type Query { a: ID b: ID self: Query }');

function setUp(planCacheMegabytes = 1) {
  const planned = [];
  const supergraph = { sdl: '', overrideLabels: [], subtypes: new Map(), requirements: new Map() };
  const planner = {
    async plan({ operation }) {
      planned.push(operation);
      if (planner.broken) throw new Error('No plan');
      return { plan: { kind: 'sequence', nodes: [] } };
    },
  };
  const cache = createOperationCache(
    { supergraph, settings: { planCacheMegabytes, overrideLabels: [] } },
    schema,
    planner,
  );
  async function compile(source, variables = {}) {
    const document = parse(source);
    return cache(
      { document, operation: document.definitions[0], queryHash: source, operationName: null },
      variables,
    );
  }
  return { planned, planner, compile };
}

test('concurrent first requests share one planning', async () => {
  const { planned, compile } = setUp();
  const results = await Promise.all([1, 2, 3].map(() => compile('{ a }')));
  await compile('{ a }');
  expect(planned).toEqual(['query{a}']);
  expect(new Set(results).size).toBe(1);
});

test('each mix of @skip and @include values has its own plan', async () => {
  const { planned, compile } = setUp();
  for (const on of [true, false, true])
    await compile('query ($on: Boolean!) { a b @include(if: $on) }', { on });
  expect(planned).toEqual(['query{a b}', 'query{a}']);
});

test('a failed planning is not kept', async () => {
  const { planner, compile } = setUp();
  planner.broken = true;
  await expect(compile('{ a }')).rejects.toThrow('No plan');
  planner.broken = false;
  await expect(compile('{ a }')).resolves.toBeDefined();
});

test('the least recently used operations leave when the cache is full', async () => {
  const { planned, compile } = setUp();
  for (let index = 0; index < 2000; index++) await compile(`{ x${index}: a }`);
  await compile('{ x1999: a }');
  expect(planned).toHaveLength(2000);
  await compile('{ x0: a }');
  expect(planned).toHaveLength(2001);
});

test('fragments that multiply are refused before planning', async () => {
  const { planned, compile } = setUp();
  const levels = Array.from(
    { length: 30 },
    (_, at) => `fragment F${at} on Query { x: self { ...F${at + 1} } y: self { ...F${at + 1} } }`,
  );
  await expect(
    compile(`{ ...F0 } ${levels.join(' ')} fragment F30 on Query { a }`),
  ).rejects.toThrow(/more than 50000 selections/);
  expect(planned).toEqual([]);
});
