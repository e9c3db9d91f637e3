import path from 'node:path';
import { findProject } from '../host/disk';
import { importFunctions } from '../host/import-functions';
import { summarizeImport } from '../host/import-result';
import { readExport, readExportFile } from '../host/read-export';
import { forTerminal } from '../syntax/visible-text';
import { type CommonOptions, displayPath, EXIT, explain, print, readStandardInput } from './io';
import { withProgress } from './progress';
import { requireSound } from './sources';

export interface ImportCommandOptions extends CommonOptions {
  out: string;
  force?: boolean;
}

export async function runImport(xml: string, options: ImportCommandOptions): Promise<void> {
  const folder = path.resolve(options.out);
  const project = findProject(folder, options.config);
  requireSound(project);
  const solution =
    xml === '-'
      ? readExport([await readStandardInput()], 'Standard input')
      : withProgress(`Reading ${xml}`, (report) => readExportFile(path.resolve(xml), xml, report));
  const result = importFunctions(solution, { folder, project, mayReplace: () => !!options.force });

  for (const { path: file, outcome } of result.files) {
    if (outcome === 'kept') explain(`${displayPath(file)} differs from the XML, and was kept.`);
    else if (outcome !== 'unchanged') print(`${outcome} ${displayPath(file)}`);
  }
  for (const warning of result.warnings) explain(forTerminal(warning));
  explain(summarizeImport(result));
  if (result.files.some(({ outcome }) => outcome === 'kept')) {
    explain('Add --force to replace the files that differ.');
    process.exitCode = EXIT.formulasAtFault;
  }
}
