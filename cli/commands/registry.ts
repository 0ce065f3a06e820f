import { Command } from 'commander';
import { configOption, dataDirOption, hostOption, portOption } from '../options.js';
import { runUntilSignal } from '../runUntilSignal.js';

interface Flags {
  port?: number;
  host?: string;
  dataDir?: string;
  config?: string;
}

export function registryCommand(): Command {
  return new Command('registry')
    .description('run the registry')
    .addOption(portOption('--port', 'the port to listen on (default: 4001)'))
    .addOption(hostOption())
    .addOption(dataDirOption())
    .addOption(configOption())
    .action(async ({ port, host, dataDir, config }: Flags) => {
      const { startRegistry } = await import('../../registry/index.js');
      const settings = { dataDir, registry: { port, host } };
      await runUntilSignal(startRegistry({ configFile: config, settings }));
    });
}
