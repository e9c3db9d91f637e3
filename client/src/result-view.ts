import path from 'node:path';
import * as vscode from 'vscode';
import type { Location } from 'vscode-languageclient';
import { formulaFor } from './formulas';
import type { Server } from './server';

const SCHEME = 'fmcalc-result';
const REFRESH_AFTER_MILLISECONDS = 150;

/** A formula's whole result, in a read-only editor beside it that follows the formula's edits. */
export function registerResultView(server: Server): vscode.Disposable {
  const changed = new vscode.EventEmitter<vscode.Uri>();
  let timer: NodeJS.Timeout | undefined;

  async function provideTextDocumentContent(
    view: vscode.Uri,
    token: vscode.CancellationToken,
  ): Promise<string> {
    const value = await server.ask('fmcalc/evaluate', { uri: view.query }, token);
    return value?.fullText ?? 'The formula is not open.';
  }

  async function showResult(uri?: string): Promise<void> {
    const formula = await formulaFor(uri);
    if (!formula) return;
    const view = vscode.Uri.from({
      scheme: SCHEME,
      path: `Result of ${path.posix.parse(formula.uri.path).name}.txt`,
      query: formula.uri.toString(),
    });
    changed.fire(view);
    await vscode.window.showTextDocument(view, { viewColumn: vscode.ViewColumn.Beside });
  }

  async function reveal({ uri, range }: Location): Promise<void> {
    const selection = server.client.protocol2CodeConverter.asRange(range);
    await vscode.window.showTextDocument(vscode.Uri.parse(uri), { selection });
  }

  function refreshSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(
      () => openViews().forEach((view) => changed.fire(view)),
      REFRESH_AFTER_MILLISECONDS,
    );
  }

  return vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent,
    }),
    vscode.commands.registerCommand('fmcalc.showResult', showResult),
    vscode.commands.registerCommand('fmcalc.reveal', reveal),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (openViews().some((view) => view.query === document.uri.toString())) refreshSoon();
    }),
    server.onDidChangeValues(refreshSoon),
    { dispose: () => clearTimeout(timer) },
  );
}

function openViews(): vscode.Uri[] {
  return vscode.workspace.textDocuments
    .map(({ uri }) => uri)
    .filter((uri) => uri.scheme === SCHEME);
}
