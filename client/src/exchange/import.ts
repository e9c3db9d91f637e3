import path from 'node:path';
import * as vscode from 'vscode';
import type { Jobs } from '../../../server/src/host/editor-jobs';
import { summarizeImport } from '../../../server/src/host/import-result';
import type { RunJob } from './jobs';
import { announce } from './announce';
import type { NativeClipboard } from './native-clipboard';

const MAX_LISTED_FILES = 15;

export async function pasteCustomFunctions(
  runJob: RunJob,
  clipboard: NativeClipboard | undefined,
  folder: vscode.Uri | undefined,
): Promise<void> {
  const text = (await clipboard?.read()) ?? (await vscode.env.clipboard.readText());
  if (!text.includes('<CustomFunction')) {
    throw new Error(
      clipboard
        ? "The clipboard holds no custom functions. Copy some in FileMaker's Manage Custom Functions."
        : 'The clipboard holds no custom functions. In this window, they must be copied as XML text.',
    );
  }
  await importInto(runJob, { text }, folder);
}

export function importXml(
  runJob: RunJob,
  file: vscode.Uri,
  folder: vscode.Uri | undefined,
): Promise<void> {
  return importInto(runJob, { path: file.fsPath }, folder);
}

async function importInto(
  runJob: RunJob,
  xml: Jobs['import']['request']['xml'],
  chosenFolder: vscode.Uri | undefined,
): Promise<void> {
  const folder = chosenFolder ?? (await chooseFolder());
  if (!folder) return;
  const shown = { title: 'Importing custom functions', near: folder };
  const result = await runJob('import', { xml, folder: folder.fsPath, replace: [] }, shown);
  if (!result) return;

  const replace = result.files.filter(({ outcome }) => outcome === 'kept').map((file) => file.path);
  if (replace.length > 0 && (await confirmReplacing(replace))) {
    const second = await runJob('import', { xml, folder: folder.fsPath, replace }, shown);
    if (!second) return;
    result.files = result.files.map((file, index) =>
      file.outcome === 'kept' ? second.files[index] : file,
    );
  }
  announce(summarizeImport(result), result.warnings);
  const [first, ...others] = result.files;
  if (others.length === 0) await vscode.window.showTextDocument(vscode.Uri.file(first.path));
}

async function chooseFolder(): Promise<vscode.Uri | undefined> {
  const active = vscode.window.activeTextEditor?.document.uri;
  const chosen = await vscode.window.showOpenDialog({
    title: 'Folder for the custom functions',
    openLabel: 'Save Here',
    canSelectFiles: false,
    canSelectFolders: true,
    defaultUri:
      active?.scheme === 'file'
        ? vscode.Uri.joinPath(active, '..')
        : vscode.workspace.workspaceFolders?.[0]?.uri,
  });
  return chosen?.[0];
}

async function confirmReplacing(files: string[]): Promise<boolean> {
  const names = files.slice(0, MAX_LISTED_FILES).map((file) => path.basename(file));
  if (files.length > names.length) names.push(`and ${files.length - names.length} more`);
  const answer = await vscode.window.showWarningMessage(
    "These files differ from FileMaker's functions. Replace them?",
    { modal: true, detail: names.join('\n') },
    'Replace',
  );
  return answer === 'Replace';
}
