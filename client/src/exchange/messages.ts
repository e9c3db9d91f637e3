import * as vscode from 'vscode';

/** A notification turns `[label](target)` into a link, even to a command, and names are users' text. */
export function plainText(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** Does not wait for the notification to close, so that the command ends. */
export function announce(summary: string, warnings: string[] = []): void {
  const text = plainText([summary, ...warnings].join(' '));
  if (warnings.length > 0) void vscode.window.showWarningMessage(text);
  else void vscode.window.showInformationMessage(text);
}
