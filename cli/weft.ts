#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { SetupError } from '../shared/errors/SetupError.js';
import { devCommand } from './commands/dev.js';
import { eventCommands } from './commands/eventCommands.js';
import { gatewayCommand } from './commands/gateway.js';
import { newCommand } from './commands/new.js';
import { registryCommands } from './commands/registryCommands.js';
import { serviceCommand } from './commands/service.js';

const { version } = createRequire(import.meta.url)('weftql/package.json') as { version: string };

// Commands load what they run when they run, so that `weft --help` and each of them start quickly.
const program = new Command('weft').description('A self-hosted Apollo Federation platform.');
program.version(version);
program.addCommand(devCommand());
program.addCommand(newCommand());
program.addCommand(gatewayCommand());
program.addCommand(serviceCommand());
for (const command of [...registryCommands(), ...eventCommands()]) program.addCommand(command);

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof SetupError ? error.message : error);
  process.exit(1);
}
