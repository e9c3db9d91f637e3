// Bundles the programs into dist/.
import { existsSync } from 'node:fs';
import { build } from 'esbuild';

const programs: Record<string, string> = {
  cli: 'server/src/cli/main.ts',
  server: 'server/src/lsp/main.ts',
  worker: 'server/src/host/worker.ts',
  'solution-worker': 'server/src/lsp/solution-worker.ts',
  extension: 'client/src/extension.ts',
};

void build({
  entryPoints: Object.fromEntries(Object.entries(programs).filter(([, file]) => existsSync(file))),
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  // jsonc-parser's CommonJS build hides its imports from bundlers.
  mainFields: ['module', 'main'],
  external: ['vscode'],
  logLevel: 'warning',
}).catch(() => process.exit(1));
