import type { Command } from 'commander';

export function defineEval(program: Command): void {
  program.command('eval').action(() => {
    throw new Error('eval is not available yet.');
  });
}
