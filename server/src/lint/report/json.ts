import type { LintReport } from './report';

export function jsonReport({ files, calculations, diagnostics }: LintReport): string {
  return JSON.stringify({
    files: files.length,
    calculations,
    diagnostics: diagnostics.map(
      ({ file, line, column, endLine, endColumn, severity, rule, message, owner }) => ({
        file,
        line,
        column,
        endLine,
        endColumn,
        severity,
        rule,
        message,
        owner,
      }),
    ),
  });
}
