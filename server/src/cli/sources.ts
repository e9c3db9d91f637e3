/** From a command's arguments to the formulas that they stand for. */
import path from 'node:path';
import { findProject, findSources } from '../host/disk';
import { decodeText, type TextFile } from '../project/encoding';
import { SOURCE_EXTENSIONS } from '../project/file-names';
import type { Problem } from '../project/problem';
import type { Project } from '../project/project';
import { listed } from '../analysis/wording';
import { displayPath, readStandardInput, type CommonOptions } from './io';

export interface Source {
  path: string;
  project: Project;
}

export interface StandardInputOptions extends CommonOptions {
  stdinFilename?: string;
}

/** Each file once, however the arguments overlap. */
export function sourcesOf(paths: string[], config: string | undefined): Source[] {
  const found = (paths.length > 0 ? paths : ['.']).flatMap((one) => findSources(one, config));
  return [...new Map(found.map((source) => [source.path, source])).values()];
}

export function nothingFound(verb: string, paths: string[]): Error {
  const extensions = listed(SOURCE_EXTENSIONS, 'or');
  return new Error(
    `Nothing to ${verb}: no ${extensions} file in ${listed(paths, 'or') || 'this folder'}.`,
  );
}

export function readsStandardInput(paths: string[]): boolean {
  if (paths.includes('-') && paths.length > 1) throw new Error('Give either - or paths, not both.');
  return paths.includes('-');
}

export async function sourceFromStandardInput({
  stdinFilename,
  config,
}: StandardInputOptions): Promise<{ path: string | undefined; project: Project; file: TextFile }> {
  const project = findProject(stdinFilename ?? '.', config);
  const bytes = await readStandardInput();
  const { fileMegabytes } = project.settings.limits;
  if (bytes.length > fileMegabytes * 2 ** 20) {
    throw new Error(`Standard input is larger than ${fileMegabytes} MB (limits.fileMegabytes).`);
  }
  return {
    path: stdinFilename === undefined ? undefined : path.resolve(stdinFilename),
    project,
    file: decodeText(bytes),
  };
}

/** Stops a command whose configuration, or a file that it names, is at fault. */
export function requireSound(project: Project, scope: 'read' | 'all' = 'read'): void {
  refuse(project.problems(scope));
}

export function refuse(problems: Problem[]): void {
  const errors = problems.map(
    ({ path: file, line, column, message }) =>
      new Error(`${displayPath(file)}:${line}:${column}: ${message}`),
  );
  if (errors.length > 0) throw new AggregateError(errors);
}
