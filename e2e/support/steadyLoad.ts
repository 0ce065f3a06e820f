import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { cleanUp } from './cleanUp.js';
import { query } from './http.js';
import { waitFor } from './waitFor.js';

const QUERY_LOOPS = 3;
const PAUSE_MS = 10;
const MAX_ROUNDS = 10_000;
const MAX_MS = 170_000;

/**
 * Keeps asking a gateway for `fields`, each of which must answer with its name. With `mutation` and
 * `ledger`, it also sends mutations to e2e/fixtures/ledgerSubgraph.js.
 */
export async function startSteadyLoad(url, fields, { mutation, ledger } = {}) {
  const expected = { data: Object.fromEntries(fields.map((field) => [field, field])) };
  const ask = () => query(url, `{ ${fields.join(' ')} }`).catch(String);
  await waitFor(async () => expect(await ask()).toEqual(expected));

  const deadline = Date.now() + MAX_MS;
  const failures = [];
  const confirmed = [];
  let queries = 0;
  let running = true;

  async function repeat(step) {
    for (let round = 0; running && round < MAX_ROUNDS && Date.now() < deadline; round++) {
      await step();
      await setTimeout(PAUSE_MS);
    }
  }
  async function sendQuery() {
    const answer = await ask();
    queries += 1;
    if (JSON.stringify(answer) !== JSON.stringify(expected)) failures.push(answer);
  }
  async function sendMutation() {
    const id = randomUUID();
    const answer = await query(url, `mutation($id: ID!) { ${mutation}(id: $id) }`, { id }).catch(
      String,
    );
    if (answer.data?.[mutation]) confirmed.push(id);
  }

  const loops = [...Array(QUERY_LOOPS).fill(sendQuery), ...(mutation ? [sendMutation] : [])].map(
    repeat,
  );
  function stop() {
    running = false;
    return Promise.all(loops);
  }
  cleanUp(stop);

  /** Waits for some more queries to be answered. */
  function goOn() {
    const target = queries + 20;
    return waitFor(() => queries >= target);
  }
  await goOn();
  return {
    goOn,
    /** Ends the load, and asserts that no query failed and no mutation ran twice. */
    async expectNoHarm() {
      await goOn();
      await stop();
      expect(failures).toEqual([]);
      if (!mutation) return;
      const runs = readFileSync(ledger, 'utf8').trim().split('\n');
      expect(new Set(runs).size).toBe(runs.length);
      expect(confirmed.length).toBeGreaterThan(0);
      expect(runs).toEqual(expect.arrayContaining(confirmed));
    },
  };
}
