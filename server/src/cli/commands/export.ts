import type { Command } from 'commander';

export function defineExport(program: Command): void {
  program.command('export').action(() => {
    throw new Error('export is not available yet.');
  });
}
