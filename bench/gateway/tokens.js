// Compares the small workload with and without JWT checks.
import { generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { CONTESTANTS, pinLoad, startContestant } from './contestants.js';
import { sendLoad } from './load.js';
import { check, measure, median } from './measure.js';
import { startMemoSubgraphs } from './memoSubgraphs.js';
import { SUBGRAPHS, WORKLOADS } from './shop.js';

const USERS = 1000;
const FIRST_SIGHTS = 4000;
const ROUNDS = 5;

pinLoad();
const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const keys = [{ ...publicKey.export({ format: 'jwk' }), kid: 'one', alg: 'RS256' }];
const issuer = createServer((_request, response) => response.end(JSON.stringify({ keys })));
await once(issuer.listen(0, '127.0.0.1').unref(), 'listening');

function tokenFor(user) {
  const claims = {
    iss: 'bench',
    aud: 'shop',
    sub: user,
    exp: Math.floor(Date.now() / 1000) + 3600,
  };
  const signed = [{ alg: 'RS256', kid: 'one' }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `Bearer ${signed}.${sign('sha256', Buffer.from(signed), privateKey).toString('base64url')}`;
}

const returning = Array.from({ length: USERS }, (_, user) => tokenFor(`user${user}`));
const unseen = Array.from({ length: FIRST_SIGHTS }, (_, user) => tokenFor(`new${user}`));
const { supergraphSdl, counts } = await startMemoSubgraphs(SUBGRAPHS);
const env = {
  WEFT_JWKS_URL: `http://127.0.0.1:${issuer.address().port}`,
  WEFT_JWT_ISSUER: 'bench',
  WEFT_JWT_AUDIENCE: 'shop',
};
const off = await startContestant(CONTESTANTS.Weft, supergraphSdl);
const on = await startContestant(CONTESTANTS.Weft, supergraphSdl, {
  env,
  authorization: returning[0],
});

const load = { query: WORKLOADS.small, tokenOf: (index) => returning[index % USERS] };
for (const gateway of [off, on]) await sendLoad(gateway.port, { ...load, seconds: 10 });
const rounds = { off: [], on: [] };
for (let round = 0; round < ROUNDS; round++) {
  rounds.off.push(await measure(off, counts, { ...load, seconds: 1.5 }));
  rounds.on.push(await measure(on, counts, { ...load, seconds: 1.5 }));
}
const firstSight = {
  ...load,
  tokenOf: (index) => unseen[index],
  requests: FIRST_SIGHTS,
  seconds: 60,
};
const cold = await measure(on, counts, firstSight);

const base = median(rounds.off).cpuMs;
check(`speed with the RS256 tokens of ${USERS} users`, base / median(rounds.on).cpuMs, {
  atLeast: 0.8,
});
console.log(`       speed when no token has been seen before: ${(base / cold.cpuMs).toFixed(2)}`);
await Promise.all([off.stop(), on.stop()]);
