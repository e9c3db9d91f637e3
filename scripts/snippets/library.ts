import fs from 'node:fs';
import path from 'node:path';

export interface LibraryFunction {
  name: string;
  /** The folder it is filed under. */
  topic: string;
  /** From the repository's root. */
  file: string;
  signature: string;
  summary: string;
  source: string;
}

const ROOT = 'snippets/library';

/** The library's headers all open with the signature, an empty line and a one-line summary. */
const HEADER = /^\/\*\*\n \* (.+)\n \*\n \* (.+)\n \*\n/;

export function readLibrary(): LibraryFunction[] {
  return fs
    .readdirSync(ROOT, { recursive: true, encoding: 'utf8' })
    .filter((entry) => entry.endsWith('.fmfn'))
    .map((entry) => `${ROOT}/${entry.replaceAll(path.sep, '/')}`)
    .sort()
    .map(readFunction);
}

function readFunction(file: string): LibraryFunction {
  const source = fs.readFileSync(file, 'utf8');
  const header = HEADER.exec(source);
  if (!header) throw new Error(`${file} must open with its signature and a one-line summary.`);
  const { name, dir } = path.posix.parse(file);
  return {
    name,
    topic: path.posix.basename(dir),
    file,
    signature: header[1],
    summary: header[2],
    source,
  };
}
