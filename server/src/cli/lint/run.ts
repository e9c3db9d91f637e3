import { counted } from '../../analysis/wording';
import { readTextFile, rewriteTextFile } from '../../host/disk';
import { unknownRuleProblems } from '../../lint/configuration';
import { applySafeFixes } from '../../lint/fix';
import { lintText } from '../../lint/lint';
import { githubReport } from '../../lint/report/github';
import { jsonReport } from '../../lint/report/json';
import { junitReport } from '../../lint/report/junit';
import { countOf, toDiagnostic, type LintReport } from '../../lint/report/report';
import { sarifReport } from '../../lint/report/sarif';
import { textReport } from '../../lint/report/text';
import { FileError } from '../../project/problem';
import type { Project } from '../../project/project';
import { LineIndex } from '../../syntax/line-index';
import { colorsFor, displayPath, EXIT, explain, explainFailure, print } from '../io';
import {
  nothingFound,
  readsStandardInput,
  refuse,
  sourceFromStandardInput,
  sourcesOf,
  type Source,
  type StandardInputOptions,
} from '../sources';

const REPORTERS = {
  text: textReport,
  json: jsonReport,
  github: githubReport,
  sarif: sarifReport,
  junit: junitReport,
};

export interface LintOptions extends StandardInputOptions {
  format: keyof typeof REPORTERS;
  fix?: boolean;
  maxWarnings?: number;
}

export async function runLint(paths: string[], options: LintOptions): Promise<void> {
  const report: LintReport = { files: [], calculations: 0, diagnostics: [] };
  if (readsStandardInput(paths)) await lintStandardInput(options, report);
  else lintFiles(paths, options, report);
  // "No problems" would be a lie about a file that could not be read.
  if (process.exitCode && report.diagnostics.length === 0) return;

  const output = REPORTERS[options.format](report, colorsFor(process.stdout));
  if (output) print(output);
  const warnings = countOf(report, 'warning');
  const hasTooMany = warnings > (options.maxWarnings ?? Infinity);
  if (hasTooMany)
    explain(`${counted(warnings, 'warning')}, and --max-warnings allows ${options.maxWarnings}.`);
  if (hasTooMany || countOf(report, 'error') > 0) process.exitCode ||= EXIT.formulasAtFault;
}

async function lintStandardInput(options: LintOptions, report: LintReport): Promise<void> {
  if (options.fix) throw new Error('--fix rewrites files, so it cannot take standard input.');
  const { path, project, file } = await sourceFromStandardInput(options);
  checkConfiguration(project);
  addFormula(report, file.text, project, path);
}

function lintFiles(paths: string[], options: LintOptions, report: LintReport): void {
  const sources = sourcesOf(paths, options.config);
  for (const project of new Set(sources.map((source) => source.project)))
    checkConfiguration(project);
  if (sources.length === 0) throw nothingFound('lint', paths);
  for (const source of sources) {
    try {
      lintFile(source, options, report);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      explainFailure(error);
    }
  }
}

function lintFile({ path, project }: Source, options: LintOptions, report: LintReport): void {
  const file = readTextFile(path, project.settings.limits);
  const text = options.fix ? applySafeFixes(file.text, project, path) : file.text;
  if (text !== file.text) {
    rewriteTextFile(path, file, text);
    explain(`Fixed ${displayPath(path)}`);
  }
  addFormula(report, text, project, path);
}

function addFormula(
  report: LintReport,
  text: string,
  project: Project,
  path: string | undefined,
): void {
  const file = path === undefined ? 'stdin' : displayPath(path);
  const findings = lintText(text, project, path);
  report.files.push(file);
  report.calculations++;
  if (findings.length === 0) return;
  const lines = new LineIndex(text);
  for (const finding of findings) report.diagnostics.push(toDiagnostic(finding, file, lines));
}

function checkConfiguration(project: Project): void {
  refuse([...project.problems('all'), ...unknownRuleProblems(project)]);
}
