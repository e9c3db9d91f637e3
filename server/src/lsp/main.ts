// The language server's program. The extension starts it, and `fmcalc lsp` loads it.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server';

const { values } = parseArgs({ options: { config: { type: 'string' } }, strict: false });

serve(
  values['node-ipc'] ? createConnection() : createConnection(process.stdin, process.stdout),
  typeof values.config === 'string' ? path.resolve(values.config) : undefined,
);
