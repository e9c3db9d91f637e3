import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLI } from './editor';
import { temporaryFolder } from '../temporary-folder';

test('Neovim gets diagnostics, hover and completion', ({ skip }) => {
  skip(spawnSync('nvim', ['--version']).error !== undefined, 'Neovim is not installed.');
  const root = temporaryFolder({ 'a.fmcalc': 'Upper (\nLefft ( "abc" ; 1 ) )\n' });
  const script = path.join(__dirname, 'neovim.lua');
  const output = execFileSync('nvim', ['--headless', '--clean', '-n', 'a.fmcalc', '-S', script], {
    cwd: root,
    env: {
      ...process.env,
      XDG_CACHE_HOME: root,
      XDG_STATE_HOME: root,
      FMCALC_NODE: process.execPath,
      FMCALC_CLI: CLI,
    },
    encoding: 'utf8',
    timeout: 100_000,
  });
  expect(JSON.parse(output)).toEqual({
    diagnostics: [expect.stringContaining('Did you mean Left?')],
    hover: expect.stringContaining('Upper ( text )'),
    completion: expect.arrayContaining(['Left', 'LeftValues']),
  });
});
