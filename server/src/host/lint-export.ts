import { lintSolution, type SolutionReport } from '../lint/solution';
import type { Project } from '../project/project';
import { rememberSolution } from './disk';
import { namingFile, type Progress, readExportFile } from './read-export';

/** Reading takes most of the time. */
const READING_SHARE = 0.8;

/** `name` is what findings and errors call the file. */
export function lintExportFile(
  path: string,
  name: string,
  project: Project,
  onProgress: Progress,
): SolutionReport {
  const solution = readExportFile(path, name, (read) => onProgress(read * READING_SHARE));
  // The project would otherwise read it all again, for its schema.
  if (path === project.solutionPath) rememberSolution(path, solution);
  const onLinted: Progress = (linted) => onProgress(READING_SHARE + linted * (1 - READING_SHARE));
  return namingFile(name, () => lintSolution(solution, project, name, onLinted));
}
