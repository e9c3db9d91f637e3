import { readSource, type SourceFile } from '../syntax/source-file';
import type { Project } from './project';

/** Reads a text with its project's decimal mark, and with its functions known. */
export function readProjectSource(project: Project, text: string, path?: string): SourceFile {
  return readSource(text, {
    path,
    decimalMark: project.settings.decimalMark,
    isCustomFunction: (name) => project.functions.find(name) !== undefined,
  });
}
