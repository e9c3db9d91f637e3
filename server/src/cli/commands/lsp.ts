import { createRequire } from 'node:module';
import { Option, type Command } from 'commander';

export function defineLsp(program: Command): void {
  program
    .command('lsp')
    .description('serve an editor through the Language Server Protocol')
    .option('--stdio', 'talk over standard input and output (the default)')
    // Clients built on VS Code's library add this, and the server's library reads it.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(() => {
      // The server reads the same arguments. It is a bundle apart, so other commands start faster.
      createRequire(__filename)('./server.js');
    });
}
