import { sendLoad } from './load.js';

/** Sends load, and reports it with the CPU time and the fetches that each request cost. */
export async function measure(gateway, counts, load) {
  const before = { cpuMs: gateway.cpuMs(), ...counts };
  const result = await sendLoad(gateway.port, load);
  const fetches = counts.fetches - before.fetches;
  if (counts.authorised - before.authorised !== fetches) {
    throw new Error('The gateway did not forward Authorization.');
  }
  return {
    ...result,
    cpuMs: (gateway.cpuMs() - before.cpuMs) / result.requests,
    fetches: fetches / result.requests,
  };
}

/** The round with the median CPU time. */
export function median(rounds) {
  return rounds.toSorted((a, b) => a.cpuMs - b.cpuMs)[Math.floor(rounds.length / 2)];
}

/** Prints a figure beside its target. A miss makes the process exit non-zero. */
export function check(name, value, { atLeast = -Infinity, atMost = Infinity }) {
  const met = value >= atLeast && value <= atMost;
  const target = atMost === Infinity ? `at least ${atLeast}` : `at most ${atMost}`;
  console.log(`${met ? 'met   ' : 'MISSED'} ${name}: ${value.toFixed(2)} (${target})`);
  if (!met) process.exitCode = 1;
}
