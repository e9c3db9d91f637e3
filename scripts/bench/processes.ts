import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { generatedFunctions } from './inputs';
import { against, CLI, race, scaling, writeFolder, type Row, type Setup } from './measure';

export function processes({ scratch }: Setup): Row[] {
  const node =
    (cwd: string, ...args: string[]) =>
    (): Buffer =>
      execFileSync(process.execPath, args, { cwd });
  const [ours, bare] = race(40, node(scratch, CLI, 'eval', '1+1'), node(scratch, '-e', '0'));
  return [
    against('fmcalc eval 1+1, against node -e 0', ours, bare, 2.5),
    scaling('fmcalc lint on files', 500, (count) =>
      node(
        writeFolder(path.join(scratch, `lint-${count}`), generatedFunctions(count)),
        CLI,
        'lint',
      ),
    ),
  ];
}
