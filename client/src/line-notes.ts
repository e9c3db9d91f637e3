import * as vscode from 'vscode';
import type { LineNote } from '../../server/src/editor/values/live-values';

/** Draws a note after its line. The text keeps to the line's end whatever is typed there. */
export function noteDecoration(
  document: vscode.TextDocument,
  { line, text, hover }: LineNote,
): vscode.DecorationOptions {
  const { end } = document.lineAt(Math.min(line, document.lineCount - 1)).range;
  return {
    range: new vscode.Range(end, end),
    hoverMessage: new vscode.MarkdownString(hover),
    renderOptions: { after: { contentText: keepSpaces(text) } },
  };
}

export function noteType(color: string, opacity = 1): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    after: {
      color: new vscode.ThemeColor(color),
      margin: '0 0 0 3ch',
      // An attachment has no opacity of its own, but this property is copied into its style.
      textDecoration: `none; opacity: ${opacity}`,
    },
  });
}

/** Moves notes with their lines, and drops those whose line was removed. */
export function followEdit(
  notes: LineNote[],
  { range, text }: vscode.TextDocumentContentChangeEvent,
): LineNote[] {
  const addedLines = text.split('\n').length - 1 - (range.end.line - range.start.line);
  const firstIntactLine = range.end.character === 0 ? range.end.line : range.end.line + 1;
  const lastFixedLine = range.start.character === 0 ? range.start.line - 1 : range.start.line;
  return notes.flatMap((note) => {
    if (note.line <= lastFixedLine) return [note];
    if (note.line >= firstIntactLine) return [{ ...note, line: note.line + addedLines }];
    return range.isSingleLine ? [note] : [];
  });
}

/** HTML would fold a run of spaces into one. */
export function keepSpaces(text: string): string {
  return text.replaceAll(' ', '\u00a0');
}
