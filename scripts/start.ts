// A first tour for a fresh clone: packages the extension, then tries the command line on examples/.
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';

const CALCULATIONS = 'examples/calculations';

function main(): void {
  console.log('Packaging the extension as fmcalc.vsix');
  execSync('npm run --silent package', { stdio: ['ignore', 'ignore', 'inherit'] });

  fmcalc('lint', 'examples');
  fmcalc('test', 'examples');
  for (const name of fs.readdirSync(CALCULATIONS)) {
    fmcalc('eval', '--file', `${CALCULATIONS}/${name}`);
  }

  console.log(`
To try it in VS Code:

  code --install-extension fmcalc.vsix
  code examples ${CALCULATIONS}/Reminder.fmcalc
`);
}

function fmcalc(...args: string[]): void {
  console.log(`\n$ node dist/cli.js ${args.join(' ')}`);
  execFileSync(process.execPath, ['dist/cli.js', ...args], { stdio: 'inherit' });
}

try {
  main();
} catch {
  // The program that failed has said why.
  process.exitCode = 1;
}
