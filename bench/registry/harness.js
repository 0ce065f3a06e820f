// Processes and requests for the registry's benchmark.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { request } from 'undici';

const WEFT = fileURLToPath(new URL('../../dist/cli/weft.js', import.meta.url));
const TICKS_PER_SECOND = 100;

/** Runs a `weft` server on a free port, and adds its end to `stops`. */
export async function startWeft(stops, args, env) {
  const child = spawn(process.execPath, [WEFT, ...args, '--port', '0'], {
    env: { PATH: process.env.PATH, APOLLO_TELEMETRY_DISABLED: 'true', ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const stop = () => (child.kill(), exited);
  stops.add(stop);
  let output = '';
  child.stdout.on('data', (chunk) => (output = (output + chunk).slice(0, 10_000)));
  const url = await until(() => /Listening at (http:[^\s",]+)/.exec(output)?.[1]);
  return { url, pid: child.pid, stop };
}

export async function until(check) {
  const deadline = Date.now() + 30_000;
  while (Date.now() < deadline) {
    const result = await check();
    if (result) return result;
    await setTimeout(10);
  }
  throw new Error(`Gave up waiting for ${check}`);
}

export async function send(dispatcher, method, url, json, { headers, signal } = {}) {
  const response = await request(url, {
    dispatcher,
    method,
    signal,
    headers: { ...(json && { 'content-type': 'application/json' }), ...headers },
    body: json && JSON.stringify(json),
  });
  return {
    status: response.statusCode,
    etag: response.headers.etag,
    text: await response.body.text(),
  };
}

/** The CPU time of a process and of its children, running or ended. Linux only. */
export function cpuSeconds(pid) {
  let seconds = 0;
  for (const name of readdirSync('/proc').filter((entry) => /^\d+$/.test(entry))) {
    try {
      const fields = readFileSync(`/proc/${name}/stat`, 'utf8')
        .replace(/^.*\) /, '')
        .split(' ');
      if (Number(name) !== pid && Number(fields[1]) !== pid) continue;
      seconds +=
        fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0) / TICKS_PER_SECOND;
    } catch {
      // It ended after it was listed.
    }
  }
  return seconds;
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

/** A subgraph with entities of its own, and a field on an entity that all share. */
export function subgraphSdl(name, entities, extraField = '') {
  const types = Array.from({ length: entities }, (_, index) => `${name.toUpperCase()}T${index}`);
  return `
    extend schema @link(url: "https://specs.apollo.dev/federation/v2.7", import: ["@key"])
    type Query { ${types.map((type) => `get${type}(id: ID!): ${type}`).join(' ')} ${extraField} }
    type Account @key(fields: "id") { id: ID! ${name}: ${types[0]} }
    ${types.map((type) => `type ${type} @key(fields: "id") { id: ID! name: String size: Int tags: [String!] owner: Account }`).join('\n')}`;
}
