import path from 'node:path';
import { disk, readTextFile, writeFile } from '../host/disk';
import { formatBaseline, parseBaseline, withoutAccepted } from '../lint/baseline';
import type { Diagnostic } from '../lint/report/report';
import { relativePath } from '../project/file-names';
import { DEFAULT_LIMITS } from '../project/settings';

/** An old solution's baseline can be far larger than any formula's file. */
const LIMITS = { ...DEFAULT_LIMITS, fileMegabytes: Infinity };

/** Refuses to write over anything but a baseline, since the option is easily given an export. */
export function writeBaseline(file: string, diagnostics: Diagnostic[]): void {
  const target = path.resolve(file);
  if (disk.stat(target)?.size && !parseBaseline(readTextFile(target, LIMITS).text)) {
    throw new Error(`${file} exists and is not a baseline, so it was not replaced.`);
  }
  writeFile(target, formatBaseline(diagnostics, namerFor(target)));
}

/** The diagnostics that the baseline does not list. */
export function applyBaseline(file: string, diagnostics: Diagnostic[]): Diagnostic[] {
  const source = path.resolve(file);
  const accepted = parseBaseline(readTextFile(source, LIMITS).text);
  if (!accepted) {
    throw new Error(`${file} is not a baseline that this fmcalc wrote. See --write-baseline.`);
  }
  return withoutAccepted(diagnostics, accepted, namerFor(source));
}

function namerFor(baseline: string): (file: string) => string {
  return (file) => relativePath(path.dirname(baseline), path.resolve(file));
}
