import { sql } from '../../e2e/support/postgres.js';
import { startRegistryWithApi as start } from '../../e2e/support/registryApi.js';
import { waitFor } from '../../e2e/support/waitFor.js';

const NODE = { url: 'http://127.0.0.1:5001', ttlMs: 60_000 };

test('a registry that was down for longer than a lease expires nobody', async () => {
  const first = await start();
  await first.put('a', NODE);
  await first.stop();
  await sql(
    first.databaseUrl,
    `UPDATE registry SET swept_at = now() - interval '1 hour';
     UPDATE nodes SET expires_at = now() - interval '59 minutes'`,
  );

  const { get } = await start({ database: { url: first.databaseUrl } });

  await waitFor(async () =>
    expect((await get('/status')).clusters[0].nodes[0].expiresInMs).toBeGreaterThan(0),
  );
});

test('a heartbeat to one registry renews the lease that the other shows', async () => {
  const first = await start();
  const second = await start({ database: { url: first.databaseUrl } });
  const age = async () => (await first.get('/status')).clusters[0].nodes[0].leaseAgeMs;
  await first.put('a', NODE);
  await sql(first.databaseUrl, "UPDATE nodes SET renewed_at = now() - interval '1 hour'");
  expect(await age()).toBeGreaterThan(3_000_000);

  expect((await second.api('POST', '/clusters/a/nodes/n1/heartbeat')).status).toBe(204);

  await waitFor(async () => (await age()) < 3_000_000);
});

test('registries that take clashing schemas at once agree on one graph', async () => {
  const first = await start();
  const registries = [first, await start({ database: { url: first.databaseUrl } })];
  await Promise.all(
    [0, 1, 2].flatMap((pair) =>
      registries.map(({ join }, side) =>
        join(`c${pair}${side}`, 'n1', `type Query { f${pair}: ${side ? 'Int' : 'ID'} }`),
      ),
    ),
  );

  await waitFor(async () => {
    const [one, other] = await Promise.all(registries.map(({ api }) => api('GET', '/topology')));
    expect(one.headers.get('etag')).toBe(other.headers.get('etag'));
    const active = one.body.clusters.filter(({ schemaHash }) => schemaHash !== null);
    expect(active.map(({ name }) => name[1])).toEqual(['0', '1', '2']);
  });
  expect((await first.get('/graphs')).graphs.flatMap(({ causes }) => causes)).toHaveLength(3);
});
