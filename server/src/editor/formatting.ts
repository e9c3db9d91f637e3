import type { Range, TextEdit } from 'vscode-languageserver-types';
import { formatEdits } from '../format/format-edits';
import type { Document } from './document';

/** The project's options apply, and not the editor's, so that `fmcalc format --check` agrees. */
export function formatting(document: Document, range?: Range): TextEdit[] {
  const edits = formatEdits(
    document.source,
    document.project.settings.format,
    range && document.spanOf(range),
  );
  return edits.map((edit) => document.toTextEdit(edit));
}
