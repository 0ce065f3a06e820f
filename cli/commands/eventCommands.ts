import type { Command } from 'commander';
import { dltCommand } from './dlt.js';

/** The commands that work on events. */
export function eventCommands(): Command[] {
  return [dltCommand()];
}
