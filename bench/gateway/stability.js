// Shows that the gateway's heap is flat, and that composing a large graph stalls no request.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { startRegistry } from '../../dist/registry/index.js';
import { pinLoad, startContestant, WEFT } from './contestants.js';
import { ask, sendLoad } from './load.js';
import { check } from './measure.js';
import { startMemoSubgraphs } from './memoSubgraphs.js';
import { memoryOf, PROBE } from './memoryOf.js';
import { SUBGRAPHS, WORKLOADS } from './shop.js';

const SWAPS = 500;
const OPERATIONS = 50_000;
const LARGE_GRAPH = { subgraphs: 100, entityTypes: 10, recompositions: 3 };
const chosen = process.argv.slice(2);

pinLoad();
const dataDir = mkdtempSync(path.join(tmpdir(), 'weft-bench-'));
const { subgraphs } = await startMemoSubgraphs(SUBGRAPHS);
const registry = await startRegistry({
  configFile: false,
  settings: { dataDir, registry: { port: 0, requireApproval: false }, log: { level: 'silent' } },
});

async function register(name, sdl, url = subgraphs[0].url) {
  const response = await fetch(`${registry.url}/v1/clusters/${name}/nodes/one`, {
    method: 'PUT',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ url: new URL(url).origin, ttlMs: 3_600_000, graphql: { sdl } }),
  });
  if (!response.ok) throw new Error(await response.text());
}

/** Waits until the gateway's schema has a type. */
async function served({ port }, type) {
  const deadline = Date.now() + 180_000;
  while (!(await ask(port, `{ __type(name: "${type}") { name } }`)).data?.__type) {
    if (Date.now() > deadline) throw new Error(`The gateway never served ${type}.`);
    await setTimeout(10);
  }
}

async function swapTo(gateway, type) {
  await register('changing', `type Query { changing: ID } type ${type} { id: ID }`);
  await served(gateway, type);
}

/** Runs `work` for the first fifth, by when the caches are full, and then for the rest. */
async function checkFlat(name, gateway, total, work) {
  await work(0, total / 5);
  const early = await memoryOf(gateway);
  await work(total / 5, total);
  const late = await memoryOf(gateway);
  const show = (key) => `${key} ${early[key].toFixed(1)} to ${late[key].toFixed(1)} MB`;
  console.log(`${name}: ${show('heap')}, ${show('rss')}`);
  check(`heap after ${total} ${name}, times that after a fifth`, late.heap / early.heap, {
    atMost: 1.1,
  });
}

const SCENARIOS = {
  swaps: (gateway) =>
    checkFlat('schema swaps', gateway, SWAPS, async (from, to) => {
      for (let swap = from; swap < to; swap++) {
        await swapTo(gateway, `Version${swap}`);
        await ask(gateway.port, WORKLOADS.deep);
      }
    }),

  operations: (gateway) =>
    checkFlat('distinct operations', gateway, OPERATIONS, (from, to) =>
      sendLoad(gateway.port, {
        seconds: 600,
        requests: to - from,
        queryOf: (index) => `{ me { id name${from + index}: name reviews { id body } } }`,
      }),
    ),

  async stalls(gateway) {
    await Promise.all(
      Array.from({ length: LARGE_GRAPH.subgraphs - 5 }, (_, n) =>
        register(`large${n}`, largeSdl(n)),
      ),
    );
    await swapTo(gateway, 'Large');
    const load = { query: WORKLOADS.small, connections: 1, seconds: 0.25, pauseMs: 2 };
    await sendLoad(gateway.port, { ...load, seconds: 2 });
    let longest = 0;
    for (let round = 0; round < LARGE_GRAPH.recompositions; round++) {
      let swapped = false;
      const swapping = swapTo(gateway, `Large${round}`).finally(() => (swapped = true));
      while (!swapped) longest = Math.max(longest, (await sendLoad(gateway.port, load)).maxMs);
      await swapping;
    }
    check(`slowest request while ${LARGE_GRAPH.subgraphs} subgraphs recompose, ms`, longest, {
      atMost: 100,
    });
  },
};

/** A subgraph with entity types of its own, that also adds a field to one of its neighbour's. */
function largeSdl(n) {
  const types = Array.from(
    { length: LARGE_GRAPH.entityTypes },
    (_, t) =>
      `type E${n}x${t} @key(fields: "id") { id: ID! name: String count: Int next: E${n}x${(t + 1) % LARGE_GRAPH.entityTypes} }`,
  );
  return `extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@key"])
    type Query { root${n}: E${n}x0 } ${types.join('\n')}
    ${n > 0 ? `type E${n - 1}x0 @key(fields: "id") { id: ID! extra: String }` : ''}`;
}

try {
  for (const { name, sdl, url } of subgraphs) await register(name, sdl, url);
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    const start = (_file, port) => [
      ...PROBE,
      WEFT,
      'gateway',
      '--registry',
      registry.url,
      '--port',
      port,
    ];
    const gateway = await startContestant(start, '');
    await scenario(gateway);
    await gateway.stop();
  }
} finally {
  await registry.stop();
  rmSync(dataDir, { recursive: true });
}
