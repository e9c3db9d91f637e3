import * as vscode from 'vscode';
import { inert } from '../inert';

/** Does not wait for the notification to close, so that the command ends. */
export function announce(summary: string, warnings: string[] = []): void {
  const text = inert([summary, ...warnings].join(' '));
  if (warnings.length > 0) void vscode.window.showWarningMessage(text);
  else void vscode.window.showInformationMessage(text);
}
