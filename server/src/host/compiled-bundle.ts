/**
 * Compiling a bundle is a third of a short command's time, so the build keeps V8's work beside it.
 * Another version of Node, or another system, finds no cache and compiles as usual.
 */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';

type ModuleBody = (require: NodeJS.Require, filename: string, dirname: string) => void;

export function cacheFileOf(bundle: string): string {
  return `${bundle}.${process.version}-${process.platform}-${process.arch}.cache`;
}

/** Runs a CommonJS bundle that exports nothing. */
export function runBundle(bundle: string): Script {
  const cacheFile = cacheFileOf(bundle);
  const body = fs.readFileSync(bundle, 'utf8');
  const script = new Script(`(function (require, __filename, __dirname) {${body}\n})`, {
    filename: bundle,
    cachedData: fs.existsSync(cacheFile) ? fs.readFileSync(cacheFile) : undefined,
  });
  (script.runInThisContext() as ModuleBody)(createRequire(bundle), bundle, path.dirname(bundle));
  return script;
}
