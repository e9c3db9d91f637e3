import type { Command } from 'commander';

export function defineImport(program: Command): void {
  program.command('import').action(() => {
    throw new Error('import is not available yet.');
  });
}
