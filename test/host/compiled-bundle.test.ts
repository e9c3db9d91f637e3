import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cacheFileOf, runBundle } from '../../server/src/host/compiled-bundle';
import { temporaryFolder } from '../temporary-folder';

function makeBundle() {
  const folder = temporaryFolder({
    'bundle.js': `require('node:fs').appendFileSync(__filename + '.log', require('./word.js'))`,
    'word.js': `module.exports = 'ran;'`,
  });
  const bundle = path.join(folder, 'bundle.js');
  return { bundle, log: () => fs.readFileSync(`${bundle}.log`, 'utf8') };
}

test('a bundle runs without a cache, and then from one', () => {
  const { bundle, log } = makeBundle();
  fs.writeFileSync(cacheFileOf(bundle), runBundle(bundle).createCachedData());
  expect(runBundle(bundle).cachedDataRejected).toBe(false);
  expect(log()).toBe('ran;ran;');
});

test('a cache that V8 cannot use is passed over', () => {
  const { bundle, log } = makeBundle();
  fs.writeFileSync(cacheFileOf(bundle), 'from another engine');
  expect(runBundle(bundle).cachedDataRejected).toBe(true);
  expect(log()).toBe('ran;');
});
