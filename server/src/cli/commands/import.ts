import type { Command } from 'commander';
import type { ImportCommandOptions } from '../run-import';

export function defineImport(program: Command): void {
  program
    .command('import')
    .description("write the custom functions in FileMaker's XML as .fmfn files")
    .argument('<xml>', 'an export or a clipboard snippet; - for standard input')
    .requiredOption('--out <folder>', 'where the files go')
    .option('--force', 'replace files that differ')
    .action(async (xml: string, options: ImportCommandOptions) => {
      const { runImport } = await import('../run-import');
      await runImport(xml, options);
    });
}
