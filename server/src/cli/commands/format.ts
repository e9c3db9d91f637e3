import type { Command } from 'commander';

export function defineFormat(program: Command): void {
  program.command('format').action(() => {
    throw new Error('format is not available yet.');
  });
}
