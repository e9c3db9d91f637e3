import type { Command } from 'commander';

export function defineDoc(program: Command): void {
  program.command('doc').action(() => {
    throw new Error('doc is not available yet.');
  });
}
