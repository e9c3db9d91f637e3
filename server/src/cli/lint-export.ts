import { lintExportFile } from '../host/lint-export';
import type { LintReport } from '../lint/report/report';
import type { Project } from '../project/project';
import { displayPath, explain } from './io';
import { withProgress } from './progress';

/** Throws an Error that names the file, if it is not a whole export. */
export function lintExport(path: string, project: Project): LintReport {
  const file = displayPath(path);
  const { calculations, diagnostics, notes } = withProgress(`Linting ${file}`, (report) =>
    lintExportFile(path, file, project, report),
  );
  for (const note of notes) explain(note);
  return { files: [file], calculations, diagnostics };
}
