import { bridgeEpochs } from './bridgeEpochs.js';

const node = (id, schemaHash, serves = [schemaHash]) => ({
  id,
  url: `http://${id}`,
  schemaHash,
  serves,
  resources: [],
});
const cluster = (name, schemaHash, ...nodes) => ({ name, schemaHash, nodes, resources: [] });
const topology = (epoch, ...clusters) => ({ epoch, clusters });

test('what is missing is kept, until the registry has spoken of it', () => {
  const b = cluster('b', 'w', node('b1', 'w'));
  const bridge = bridgeEpochs(
    topology('old', cluster('a', 'v', node('a1', 'v'), node('a2', 'v')), b),
  );

  expect(bridge(topology('new', cluster('a', null, node('a1', 'v'))))).toMatchObject(
    topology('old', cluster('a', 'v', node('a1', 'v'), node('a2', 'v')), b),
  );
  expect(bridge(topology('new', cluster('a', 'v'))).clusters[0].nodes).toMatchObject([
    { id: 'a2' },
  ]);
});

test('an old version that comes back first does not shrink the schema, and a new deploy applies', () => {
  const bridge = bridgeEpochs(
    topology('old', cluster('a', 'v2', node('a1', 'v1'), node('a2', 'v2', ['v1', 'v2']))),
  );
  const active = (listed) => bridge(topology('new', listed)).clusters[0].schemaHash;

  expect(active(cluster('a', 'v1', node('a1', 'v1')))).toBe('v2');
  expect(active(cluster('a', 'v3', node('a3', 'v3')))).toBe('v3');
});
