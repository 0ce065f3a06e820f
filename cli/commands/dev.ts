import { Command } from 'commander';
import type { DevFlags } from '../dev/startDev.js';
import { configOption, dataDirOption, portOption } from '../options.js';
import { runUntilSignal } from '../runUntilSignal.js';

export function devCommand(): Command {
  return new Command('dev')
    .description('run a database, the registry and the gateway')
    .option('--examples', 'also run the example shop')
    .addOption(portOption('--port', "the gateway's port (default: 4000)"))
    .addOption(portOption('--registry-port', "the registry's port (default: 4001)"))
    .addOption(dataDirOption())
    .addOption(configOption())
    .action(async (flags: DevFlags) => {
      const { startDev } = await import('../dev/startDev.js');
      const { banner } = await runUntilSignal(startDev(flags));
      console.log(banner);
    });
}
