// The thread that reads one export for the language server.
import { parentPort, workerData } from 'node:worker_threads';
import { readSolution } from '../exchange/read-solution';
import { ExportError } from '../exchange/solution';
import { disk } from '../host/disk';
import type { SolutionDesign } from '../project/configuration';
import type { Dialect } from '../syntax/tree';

/** A language holds functions, which cannot cross to another thread, so it goes by its id. */
export type SolutionMessage =
  | { percent: number }
  | { reason: string; isExportError: boolean }
  | {
      design: Omit<SolutionDesign, 'dialect'>;
      languageId: string;
      dialect: Omit<Dialect, 'language'>;
    };

try {
  const { schema, functions, isComplete, dialect } = readSolution(chunksOf(workerData as string));
  const { language, ...rest } = dialect;
  send({ design: { schema, functions, isComplete }, languageId: language.id, dialect: rest });
} catch (error) {
  send({ reason: (error as Error).message, isExportError: error instanceof ExportError });
}

function* chunksOf(file: string): Iterable<Uint8Array> {
  const size = disk.stat(file)?.size || 1;
  let bytes = 0;
  let reported = 0;
  for (const chunk of disk.readChunks(file)) {
    yield chunk;
    bytes += chunk.length;
    const percent = Math.min(Math.floor((100 * bytes) / size), 100);
    if (percent > reported) send({ percent });
    reported = percent;
  }
}

function send(message: SolutionMessage): void {
  parentPort?.postMessage(message);
}
