import type { Command } from 'commander';

export function defineTest(program: Command): void {
  program.command('test').action(() => {
    throw new Error('test is not available yet.');
  });
}
