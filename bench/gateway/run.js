// Races Weft against its Node peers. docs/performance.md has the method.
import assert from 'node:assert/strict';
import { parseArgs } from 'node:util';
import { CONTESTANTS, pinLoad, startContestant } from './contestants.js';
import { ask, sendLoad } from './load.js';
import { check, measure, median } from './measure.js';
import { startMemoSubgraphs } from './memoSubgraphs.js';
import { SUBGRAPHS, wide, WORKLOADS } from './shop.js';

const { values } = parseArgs({
  options: {
    warmup: { type: 'string', default: '10' },
    seconds: { type: 'string', default: '2' },
    rounds: { type: 'string', default: '3' },
  },
});
const [warmup, seconds, rounds] = [values.warmup, values.seconds, values.rounds].map(Number);

pinLoad();
const { supergraphSdl, counts } = await startMemoSubgraphs(SUBGRAPHS);
const gateways = {};
for (const [name, argumentsFor] of Object.entries(CONTESTANTS)) {
  gateways[name] = await startContestant(argumentsFor, supergraphSdl);
}
const peers = Object.keys(gateways).filter((name) => name !== 'Weft');

async function compareAnswers(query) {
  const expected = await ask(gateways['Apollo Gateway'].port, query);
  assert.ok(expected.data && !expected.errors, JSON.stringify(expected.errors));
  for (const [name, { port }] of Object.entries(gateways)) {
    assert.deepEqual(await ask(port, query), expected, `${name} answers differently`);
  }
  return JSON.stringify(expected).length;
}

/** Takes turns round by round, so that a slow spell of the machine falls on all alike. */
async function race(entries) {
  const results = entries.map(() => []);
  for (const { gateway, query } of entries)
    await sendLoad(gateway.port, { query, seconds: warmup });
  for (let round = 0; round < rounds; round++) {
    for (const [index, { gateway, query }] of entries.entries()) {
      results[index].push(await measure(gateway, counts, { query, seconds }));
    }
  }
  return results.map(median);
}

const cpu = {};
const rows = [];
for (const [workload, query] of Object.entries(WORKLOADS)) {
  const bytes = await compareAnswers(query);
  const results = await race(Object.values(gateways).map((gateway) => ({ gateway, query })));
  cpu[workload] = {};
  for (const [index, gateway] of Object.keys(gateways).entries()) {
    const { cpuMs, perSecond, p99Ms, fetches } = results[index];
    cpu[workload][gateway] = cpuMs;
    rows.push({
      workload,
      bytes,
      gateway,
      'CPU ms': Number(cpuMs.toFixed(3)),
      'per second': Math.round(perSecond),
      'p99 ms': Number(p99Ms.toFixed(1)),
      fetches: Number(fetches.toFixed(1)),
    });
  }
}
console.table(rows);

const peak = Object.fromEntries(
  Object.entries(gateways).map(([name, gateway]) => [name, Math.round(gateway.peakMegabytes())]),
);
console.log('Peak memory, MB:', peak);

for (const [workload, times] of Object.entries(cpu)) {
  const fastest = Math.min(...peers.map((name) => times[name]));
  check(`${workload}, times the fastest peer`, fastest / times.Weft, { atLeast: 3 });
}
check('deep, times Apollo Gateway', cpu.deep['Apollo Gateway'] / cpu.deep.Weft, { atLeast: 8 });
const leanest = Math.min(...peers.map((name) => peak[name]));
check("peak memory, as a part of the leanest peer's", peak.Weft / leanest, { atMost: 0.99 });

const [few, many] = await race(
  [300, 3000].map((n) => ({ gateway: gateways.Weft, query: wide(n) })),
);
check('CPU for ten times the entities, times', many.cpuMs / few.cpuMs, { atMost: 12 });

for (const gateway of Object.values(gateways)) await gateway.stop();
