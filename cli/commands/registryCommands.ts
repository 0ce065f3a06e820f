import type { Command } from 'commander';
import { composeCommand } from './compose.js';
import { documentsCommand } from './documents.js';
import { inspectCommands } from './inspectCommands.js';
import { registerCommand } from './register.js';
import { registryCommand } from './registry.js';
import { steerCommands } from './steerCommands.js';
import { tokensCommand } from './tokens.js';

/** The commands that run the registry or talk to it. */
export function registryCommands(): Command[] {
  return [
    registryCommand(),
    registerCommand(),
    ...inspectCommands(),
    ...steerCommands(),
    composeCommand(),
    tokensCommand(),
    documentsCommand(),
  ];
}
