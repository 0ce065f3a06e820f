import { Command } from 'commander';
import { configOption, registryOption } from '../options.js';
import type { Ask } from './withRegistry.js';

/** What a command found: `data` is printed with `--json`, and `lines` without. */
export interface Outcome {
  data: unknown;
  lines: string[];
  failed?: boolean;
}

export interface ClientFlags {
  registry?: string[];
  config?: string;
  json?: boolean;
}

/** A command that talks to a registry. */
export function clientCommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .addOption(registryOption())
    .addOption(configOption())
    .option('--json', 'print JSON');
}

export async function runClient(
  flags: ClientFlags,
  work: (ask: Ask) => Promise<Outcome>,
): Promise<void> {
  const { withRegistry } = await import('./withRegistry.js');
  printOutcome(flags, await withRegistry(flags, work));
}

export function printOutcome({ json }: ClientFlags, { data, lines, failed }: Outcome): void {
  // Schemas and clients supply some of the text, and must not steer the terminal.
  const text = json
    ? JSON.stringify(data, null, 2)
    : lines.join('\n').replace(/(?![\n\t])\p{Cc}/gu, '?');
  process.stdout.write(`${text}\n`);
  if (failed) process.exitCode = 1;
}

export function clusterPath(cluster: string): string {
  return `/clusters/${encodeURIComponent(cluster)}`;
}

export function withQuery(
  path: string,
  values: Record<string, string | number | undefined>,
): string {
  const given = Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)]],
  );
  return `${path}?${new URLSearchParams(Object.fromEntries(given))}`;
}
