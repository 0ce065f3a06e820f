import { Command } from 'commander';

export function newCommand(): Command {
  return new Command('new')
    .description('write a working subgraph project into ./NAME')
    .argument('<name>', "the cluster's name, such as billing")
    .action(async (name: string) => {
      const { writeProject } = await import('../new/writeProject.js');
      await writeProject(name);
      const steps = [`cd ${name}`, 'npm install', 'npm test', 'npm start'];
      console.log(`Wrote ./${name}. Next:\n\n${steps.map((step) => `  ${step}\n`).join('')}`);
      console.log('It joins the graph of a running "weft dev".');
    });
}
