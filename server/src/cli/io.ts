/** What every command shares. A command that cannot do its job throws an Error for the user. */
import path from 'node:path';
import { createColors } from 'picocolors';
import { FileError } from '../project/problem';
import { forTerminal } from '../syntax/visible-text';

export const EXIT = { done: 0, formulasAtFault: 1, couldNotRun: 2 } as const;

export interface CommonOptions {
  config?: string;
}

export type Colors = ReturnType<typeof createColors>;

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return createColors(
    stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb',
  );
}

/** Writes a line of results. */
export function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

/** Writes a line of explanation. */
export function explain(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** Says why a job could not be done, and sets the exit code to match. */
export function explainFailure(error: unknown): void {
  process.exitCode = EXIT.couldNotRun;
  for (const cause of error instanceof AggregateError ? (error.errors as unknown[]) : [error]) {
    const place = cause instanceof FileError ? `${displayPath(cause.path)}: ` : '';
    const message = place + (cause instanceof Error ? cause.message : String(cause));
    explain(`fmcalc: ${message.split('\n').map(forTerminal).join('\n')}`);
  }
}

export async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
  return Buffer.concat(chunks);
}

/** The path from the current folder, with `/` on every system. */
export function displayPath(file: string): string {
  return path.relative(process.cwd(), file).split(path.sep).join('/') || '.';
}
