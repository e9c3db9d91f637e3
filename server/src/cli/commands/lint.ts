import type { Command } from 'commander';

export function defineLint(program: Command): void {
  program.command('lint').action(() => {
    throw new Error('lint is not available yet.');
  });
}
