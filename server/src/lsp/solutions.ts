import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Connection } from 'vscode-languageserver/node';
import { ENGLISH } from '../catalog/language';
import { LANGUAGES } from '../catalog/languages';
import { ExportError } from '../exchange/solution';
import type { SolutionDesign } from '../project/configuration';
import type { FileStatus, FileSystem } from '../project/file-system';
import { isSameStatus } from './observed-disk';
import type { SolutionMessage } from './solution-worker';

interface Reading {
  status: FileStatus | undefined;
  worker: Worker;
  outcome?: SolutionDesign | Error;
}

/** Reads exports in another thread, with progress, as one can take many seconds. */
export class Solutions {
  private readonly readings = new Map<string, Reading>();

  constructor(
    private readonly connection: Connection,
    private readonly fileSystem: FileSystem,
    private readonly onRead: (file: string) => void,
  ) {}

  /** Undefined until the export has been read. Throws the reason why it cannot be. */
  read(file: string): SolutionDesign | undefined {
    const status = this.fileSystem.stat(file);
    let reading = this.readings.get(file);
    if (!reading || !isSameStatus(reading.status, status)) {
      void reading?.worker.terminate();
      reading = this.start(file, status);
      this.readings.set(file, reading);
    }
    if (reading.outcome instanceof Error) throw reading.outcome;
    return reading.outcome;
  }

  isReading(file: string): boolean {
    const reading = this.readings.get(file);
    return reading !== undefined && reading.outcome === undefined;
  }

  private start(file: string, status: FileStatus | undefined): Reading {
    const worker = new Worker(path.join(__dirname, 'solution-worker.js'), { workerData: file });
    const reading: Reading = { status, worker };
    // A client that refuses to show progress still gets its solution.
    const progress = this.connection.window.createWorkDoneProgress().catch(() => undefined);
    void progress.then((bar) => bar?.begin(`Reading ${path.basename(file)}`, 0));
    worker.on('message', (message: SolutionMessage) => {
      if (!('percent' in message)) reading.outcome = outcomeOf(message);
      else void progress.then((bar) => bar?.report(message.percent));
    });
    worker.on('error', (error) => (reading.outcome = error));
    worker.on('exit', () => {
      void progress.then((bar) => bar?.done());
      if (this.readings.get(file) !== reading) return;
      reading.outcome ??= new Error('Reading the file was interrupted.');
      this.onRead(file);
    });
    return reading;
  }
}

function outcomeOf(message: Exclude<SolutionMessage, { percent: number }>): SolutionDesign | Error {
  if ('reason' in message) return new (message.isExportError ? ExportError : Error)(message.reason);
  const { design, languageId, dialect } = message;
  const language = LANGUAGES.find(({ id }) => id === languageId) ?? ENGLISH;
  return { ...design, dialect: { ...dialect, language } };
}
