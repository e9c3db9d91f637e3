import { readSource, type SourceFile, type SourceOptions } from '../syntax/source-file';
import type { FunctionIndex, Project } from './project';
import type { Settings } from './settings';

/** Reads a text with its project's decimal mark and version, and with its functions known. */
export function readProjectSource(project: Project, text: string, path?: string): SourceFile {
  return readSource(text, sourceOptions(project.settings, project.functions, path));
}

export function sourceOptions(
  { decimalMark, version }: Pick<Settings, 'decimalMark' | 'version'>,
  functions: FunctionIndex,
  path: string | undefined,
): SourceOptions {
  return {
    path,
    decimalMark,
    version,
    isCustomFunction: (name) => functions.find(name) !== undefined,
  };
}
