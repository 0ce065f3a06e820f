import type { Command } from 'commander';

/** The commands that work on events. */
export function eventCommands(): Command[] {
  return [];
}
