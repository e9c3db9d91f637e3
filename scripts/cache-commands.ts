// Runs one command, and keeps what V8 has compiled by the time it ends.
import fs from 'node:fs';
import path from 'node:path';
import { cacheFileOf, runBundle } from '../server/src/host/compiled-bundle';

const bundle = path.resolve('dist/commands.js');
const script = runBundle(bundle);
process.on('exit', () => fs.writeFileSync(cacheFileOf(bundle), script.createCachedData()));
