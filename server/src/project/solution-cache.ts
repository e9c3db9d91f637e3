import { readSolution } from '../exchange/read-solution';
import { ExportError } from '../exchange/solution';
import type { SolutionDesign, SolutionReader } from './configuration';
import type { FileSystem } from './file-system';
import { FileError } from './problem';

/** An export can take seconds to read, so it is read again only when the file has changed. */
export class SolutionCache {
  private readonly kept = new Map<string, { stamp: string; outcome: SolutionDesign | FileError }>();

  constructor(
    private readonly fileSystem: FileSystem,
    private readonly readAnew: SolutionReader = (file) => readSolution(fileSystem.readChunks(file)),
  ) {}

  /** Throws a `FileError`. */
  readonly read: SolutionReader = (file) => {
    const status = this.fileSystem.stat(file);
    const stamp = `${status?.modified} ${status?.size}`;
    const kept = this.kept.get(file);
    const outcome = kept?.stamp === stamp ? kept.outcome : this.attempt(file);
    if (outcome) this.kept.set(file, { stamp, outcome });
    if (outcome instanceof FileError) throw outcome;
    return outcome;
  };

  private attempt(file: string): SolutionDesign | FileError | undefined {
    try {
      const solution = this.readAnew(file);
      if (!solution) return undefined;
      // The export's other formulas are its bulk, and are not kept.
      const { schema, functions, dialect, isComplete } = solution;
      for (const { fields } of schema.tables) {
        for (const field of fields) field.calculationDialect = dialect;
      }
      return { schema, functions, dialect, isComplete };
    } catch (error) {
      const { message } = error as Error;
      const subject = error instanceof ExportError ? 'The file ' : '';
      return new FileError(file, subject + message);
    }
  }
}
