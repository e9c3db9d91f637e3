import { readSolution } from '../exchange/read-solution';
import { ExportError, type Solution } from '../exchange/solution';
import { disk } from './disk';

/** Called often, with how much of the work is done, from 0 to 1. */
export type Progress = (fraction: number) => void;

/** `name` is what an error calls the file. */
export function readExportFile(path: string, name: string, onProgress?: Progress): Solution {
  const size = disk.stat(path)?.size;
  function* chunks(): Generator<Uint8Array> {
    let bytesRead = 0;
    for (const chunk of disk.readChunks(path)) {
      yield chunk;
      bytesRead += chunk.length;
      if (size) onProgress?.(Math.min(bytesRead / size, 1));
    }
  }
  return readExport(chunks(), name);
}

export function readExport(chunks: Iterable<Uint8Array>, name: string): Solution {
  return namingFile(name, () => readSolution(chunks));
}

export function namingFile<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof ExportError ? new ExportError(`${name} ${error.message}`) : error;
  }
}
