import * as vscode from 'vscode';

const STARTER = `Let ( [
	name = "world" ;
	greeting = "Hello, " & Proper ( name )
] ;
	greeting & "!"
)
`;

/** Opens an untitled calculation. Its text is selected, so that typing replaces it. */
export function registerScratch(): vscode.Disposable {
  return vscode.commands.registerCommand('fmcalc.newScratch', async () => {
    const document = await vscode.workspace.openTextDocument({
      language: 'filemaker',
      content: STARTER,
    });
    const selection = new vscode.Range(0, 0, document.lineCount, 0);
    await vscode.window.showTextDocument(document, { selection });
  });
}
