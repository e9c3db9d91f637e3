import type { Project } from '../project/project';
import { displayPath } from './io';

/** A command does not go on with a configuration or a data file that it could not read whole. */
export function requireSound(project: Project, scope?: 'read' | 'all'): void {
  const lines = project
    .problems(scope)
    .map(({ path, line, column, message }) => `${displayPath(path)}:${line}:${column}: ${message}`);
  if (lines.length > 0) throw new Error(lines.join('\n'));
}
