import fc from 'fast-check';
import { chooseVersions } from './chooseVersions.js';

// A model of composition. A version is named by its fields, one letter each; a capital says that
// it needs that field from some cluster, and `!` that it never composes. Only one may own a field.
const fieldsOf = (version) => version.match(/[a-z]/g) ?? [];
const fieldsIn = (graph) => [...graph.values()].flatMap(fieldsOf);
const serves = (own, version) => fieldsOf(version).every((field) => own.includes(field));

function composes(graph) {
  const fields = fieldsIn(graph);
  const needs = [...graph.values()].join('').match(/[A-Z!]/g) ?? [];
  return (
    new Set(fields).size === fields.length &&
    needs.every((need) => fields.includes(need.toLowerCase()))
  );
}

function createWorld(used = '') {
  const clusters = new Map();
  let clock = 0;
  const judge = {
    errorsIn: async (graph) => (composes(graph) ? [] : [{ message: 'no', locations: [] }]),
    breaks: async (before, after) =>
      fieldsIn(before).filter((field) => used.includes(field) && !fieldsIn(after).includes(field)),
  };
  const states = () =>
    [...clusters].map(([name, { activeHash, running, versions }]) => ({
      name,
      activeHash,
      versions: [...versions.values()],
      nodes: running.map((own) => ({
        schemaHash: own,
        serves: [...versions.keys()].filter((one) => serves(own, one)),
      })),
    }));
  async function decide() {
    const choice = await chooseVersions(states(), judge);
    for (const [name, hash] of choice.active) clusters.get(name).activeHash = hash;
    return choice;
  }
  return {
    judge,
    states,
    graph: () =>
      new Map(states().flatMap(({ name, activeHash }) => (activeHash ? [[name, activeHash]] : []))),
    active: (name) => clusters.get(name).activeHash,
    async join(name, hash, times = 1) {
      if (!clusters.has(name))
        clusters.set(name, { activeHash: null, running: [], versions: new Map() });
      const { running, versions } = clusters.get(name);
      if (!running.includes(hash))
        versions.set(hash, { hash, introduced: ++clock, approvedBy: null, rolledBack: false });
      running.push(...Array(times).fill(hash));
      return decide();
    },
    leave(name, hash) {
      const running = clusters.get(name)?.running ?? [];
      if (running.includes(hash)) running.splice(running.indexOf(hash), 1);
      return decide();
    },
    mark(name, hash, marks) {
      Object.assign(clusters.get(name).versions.get(hash), marks);
      return decide();
    },
  };
}

test.each([
  ['adds', 'a', 'ab'],
  ['removes', 'ab', 'a'],
])('a version that %s a field goes live on half of the nodes', async (_what, old, next) => {
  const world = createWorld();
  await world.join('x', old, 3);
  await world.join('x', next);
  await world.leave('x', old);
  expect(world.active('x')).toBe(old);
  await world.join('x', next);
  expect(world.active('x')).toBe(next);
});

test.each([
  ['added', 'a', 'ab'],
  ['removed', 'ab', 'a'],
])(
  'a deploy that %s a field and is undone halfway ends on the old version',
  async (_what, old, next) => {
    const world = createWorld();
    await world.join('x', old, 2);
    await world.join('x', next, 2);
    await world.leave('x', next);
    expect(world.active('x')).toBe(next);
    await world.leave('x', next);
    expect(world.active('x')).toBe(old);
  },
);

test.each([
  ['x', 'y'],
  ['y', 'x'],
])(
  'a field in use moves in one step when %s deploys before %s, beside a broken version',
  async (first, second) => {
    const world = createWorld('f');
    const next = { x: 'a', y: 'bf' };
    await world.join('x', 'af');
    await world.join('y', 'b');
    await world.join('z', 'c!');
    await world.join(first, next[first]);
    expect(Object.fromEntries(world.graph())).toEqual({ x: 'af', y: 'b' });

    const { moves } = await world.join(second, next[second]);
    expect(moves).toHaveLength(2);
    expect(Object.fromEntries(world.graph())).toEqual(next);
  },
);

test('a breaking version waits for approval, or for the last old node to leave', async () => {
  for (const release of [
    (world) => world.mark('x', 'a', { approvedBy: 'admin' }),
    (world) => world.leave('x', 'ab'),
  ]) {
    const world = createWorld('b');
    await world.join('x', 'ab');
    const { findings } = await world.join('x', 'a', 5);
    expect(findings).toEqual([{ cluster: 'x', hash: 'a', errors: [], breaks: ['b'] }]);
    await release(world);
    expect(world.active('x')).toBe('a');
  }
});

test('a version that must take over does not take an unapproved one along', async () => {
  const world = createWorld('bd');
  await world.join('x', 'ab');
  await world.join('y', 'cd');
  await world.join('x', 'a');
  await world.join('y', 'c');
  await world.leave('x', 'ab');
  expect(Object.fromEntries(world.graph())).toEqual({ x: 'a', y: 'cd' });
});

test('many broken versions cost a bounded number of compositions', async () => {
  let compositions = 0;
  const clusters = Array.from({ length: 30 }, (_, index) => ({
    name: `c${index}`,
    activeHash: null,
    nodes: [{ schemaHash: '!', serves: ['!'] }],
    versions: [{ hash: '!', introduced: 1, approvedBy: null, rolledBack: false }],
  }));
  const errorsIn = async () => [{ message: String(++compositions), locations: [] }];
  expect((await chooseVersions(clusters, { errorsIn })).findings).toHaveLength(30);
  expect(compositions).toBeLessThan(200);
});

describe('over random joins and leaves', () => {
  const VERSIONS = {
    x: ['a', 'af', 'ag', 'a!', 'aC'],
    y: ['b', 'bf', 'bA', 'bG'],
    z: ['c', 'cg', 'cB', 'cF'],
  };
  const step = fc.tuple(
    fc.constantFrom('join', 'leave'),
    fc.constantFrom(
      ...Object.entries(VERSIONS).flatMap(([name, all]) => all.map((hash) => [name, hash])),
    ),
  );

  const holds = (check) =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom('', 'f', 'fg'),
        fc.array(step, { minLength: 10, maxLength: 40 }),
        async (used, steps) => {
          const world = createWorld(used);
          for (const [action, [name, hash]] of steps) {
            const before = world.graph();
            const choice = await world[action](name, hash);
            await check({ world, before, choice });
          }
        },
      ),
      { seed: 4, numRuns: 150 },
    );

  const share = ({ nodes }, hash) =>
    nodes.filter((node) => node.schemaHash === hash).length / nodes.length;
  const isServed = ({ nodes }, hash) => nodes.some((node) => node.serves.includes(hash));

  test('the graph always composes, and no cluster loses its schema', () =>
    holds(({ world, before }) => {
      expect(composes(world.graph())).toBe(true);
      expect([...world.graph().keys()]).toEqual(expect.arrayContaining([...before.keys()]));
    }));

  test('a choice is final: choosing again moves nothing', () =>
    holds(async ({ world }) => {
      expect((await chooseVersions(world.states(), world.judge)).moves).toEqual([]);
    }));

  test('a version that is still served gives way only to one on half of the nodes', () =>
    holds(({ world, before }) => {
      for (const cluster of world.states()) {
        const old = before.get(cluster.name) ?? null;
        if (old === cluster.activeHash) continue;
        expect(share(cluster, cluster.activeHash)).toBeGreaterThanOrEqual(
          isServed(cluster, old) ? 0.5 : 0.01,
        );
      }
    }));

  test('a cluster goes unserved only if nothing that it runs composes', () =>
    holds(({ world }) => {
      for (const cluster of world.states().filter((one) => !isServed(one, one.activeHash))) {
        for (const { schemaHash } of cluster.nodes) {
          expect(composes(world.graph().set(cluster.name, schemaHash))).toBe(false);
        }
      }
    }));

  test('a field in use stays while every old version is served', () =>
    holds(async ({ world, before }) => {
      const served = world
        .states()
        .every((one) => !before.has(one.name) || isServed(one, before.get(one.name)));
      if (served) expect(await world.judge.breaks(before, world.graph())).toEqual([]);
    }));

  test('start order never matters', () => {
    const all = Object.entries({ v: 'aB', w: 'bC', x: 'cA', y: 'dA', z: 'e!' });
    return fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(all, { minLength: all.length }), async (order) => {
        const world = createWorld();
        for (const [name, hash] of order) await world.join(name, hash);
        expect([...world.graph().keys()].sort()).toEqual(['v', 'w', 'x', 'y']);
      }),
      { seed: 4, numRuns: 60 },
    );
  });
});
