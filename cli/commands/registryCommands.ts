import type { Command } from 'commander';
import { registerCommand } from './register.js';
import { registryCommand } from './registry.js';

/** The commands that run the registry or talk to it. */
export function registryCommands(): Command[] {
  return [registryCommand(), registerCommand()];
}
