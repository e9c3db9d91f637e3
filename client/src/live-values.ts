import * as vscode from 'vscode';
import type { Range } from 'vscode-languageclient';
import type { LineNote, LiveValues } from '../../server/src/editor/values/live-values';
import { isFormula } from './formulas';
import { followEdit, noteDecorations, noteType } from './line-notes';
import type { Server } from './server';

// Values are replaced in place, so typing never makes them blink. When the new ones are slow to
// come, or the formula is half typed, the old ones fade and then go.
const ASK_AFTER_MILLISECONDS = 60;
const FADE_AFTER_MILLISECONDS = 800;
const REMOVE_AFTER_MILLISECONDS = 2000;

type Styles = ReturnType<typeof createStyles>;

export function registerLiveValues(server: Server): vscode.Disposable {
  const styles = createStyles();
  const views = new Map<vscode.TextDocument, LiveView>();

  function followVisibleEditors(): void {
    const visible = vscode.window.visibleTextEditors.map((editor) => editor.document);
    for (const [document, view] of views) {
      if (visible.includes(document) && isFormula(document)) continue;
      view.dispose();
      views.delete(document);
    }
    for (const document of visible.filter(isFormula)) {
      const view = views.get(document);
      if (view) view.draw();
      else views.set(document, new LiveView(document, server, styles));
    }
  }

  followVisibleEditors();
  return vscode.Disposable.from(
    ...Object.values(styles),
    vscode.window.onDidChangeVisibleTextEditors(followVisibleEditors),
    // A change of language closes the document and opens it again.
    vscode.workspace.onDidOpenTextDocument(followVisibleEditors),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) views.get(document)?.edited(contentChanges);
    }),
    server.onDidChangeValues(() => views.forEach((view) => view.refresh())),
    { dispose: () => views.forEach((view) => view.dispose()) },
  );
}

/** The live values of one visible document. */
class LiveView {
  private notes: LineNote[] = [];
  private isFaded = false;
  private timers: NodeJS.Timeout[] = [];
  /** Counts from when the values went out of date, however long the typing goes on. */
  private fading: NodeJS.Timeout | undefined;
  private request: vscode.CancellationTokenSource | undefined;
  /** Undefined after an edit: the editor has moved these ranges, and only it knows where to. */
  private marks: Pick<LiveValues, 'skipped' | 'errorOrigin'> | undefined;

  constructor(
    private readonly document: vscode.TextDocument,
    private readonly server: Server,
    private readonly styles: Styles,
  ) {
    this.refresh();
  }

  edited(changes: readonly vscode.TextDocumentContentChangeEvent[]): void {
    this.notes = changes.reduce(followEdit, this.notes);
    this.marks = undefined;
    this.draw();
    this.refresh();
  }

  refresh(): void {
    this.stop();
    this.fading ??= setTimeout(() => this.fade(), FADE_AFTER_MILLISECONDS);
    this.timers = [
      setTimeout(() => void this.ask(), ASK_AFTER_MILLISECONDS),
      setTimeout(() => this.show(NO_VALUES), REMOVE_AFTER_MILLISECONDS),
    ];
  }

  draw(): void {
    const { document, styles, marks } = this;
    const styleOf = (note: LineNote): vscode.TextEditorDecorationType => {
      if (this.isFaded) return styles.faded;
      return note.isError ? styles.error : styles.value;
    };
    const asRange = (range: Range): vscode.Range =>
      this.server.client.protocol2CodeConverter.asRange(range);
    for (const editor of vscode.window.visibleTextEditors) {
      if (editor.document !== document) continue;
      for (const style of [styles.value, styles.error, styles.faded]) {
        const notes = this.notes.filter((note) => styleOf(note) === style);
        const decorations = notes.map((note) => noteDecorations(document, note).text);
        editor.setDecorations(style, decorations);
      }
      const current = this.isFaded ? [] : this.notes;
      const hovers = current.map((note) => noteDecorations(document, note).hover);
      editor.setDecorations(styles.hover, hovers);
      if (!marks) continue;
      const skipped = marks.skipped.map(asRange);
      editor.setDecorations(styles.skipped, skipped);
      editor.setDecorations(styles.origin, marks.errorOrigin ? [asRange(marks.errorOrigin)] : []);
    }
  }

  dispose(): void {
    this.stop();
    this.show(NO_VALUES);
  }

  private async ask(): Promise<void> {
    this.request = new vscode.CancellationTokenSource();
    const { token } = this.request;
    const uri = this.document.uri.toString();
    const values = await this.server.ask('fmcalc/liveValues', { uri }, token);
    if (!values || token.isCancellationRequested) return;
    this.stop();
    this.show(values);
  }

  private show(values: LiveValues): void {
    this.notes = values.notes;
    this.marks = values;
    this.isFaded = false;
    clearTimeout(this.fading);
    this.fading = undefined;
    this.draw();
  }

  private fade(): void {
    this.isFaded = true;
    this.draw();
  }

  private stop(): void {
    this.timers.forEach(clearTimeout);
    this.request?.cancel();
  }
}

const NO_VALUES: LiveValues = { notes: [], skipped: [] };

function createStyles(): Record<
  'value' | 'error' | 'faded' | 'hover' | 'skipped' | 'origin',
  vscode.TextEditorDecorationType
> {
  const rangeBehavior = vscode.DecorationRangeBehavior.ClosedClosed;
  return {
    value: noteType('fmcalc.liveValue'),
    error: noteType('editorWarning.foreground'),
    faded: noteType('fmcalc.liveValue', 0.4),
    hover: vscode.window.createTextEditorDecorationType({ rangeBehavior }),
    skipped: vscode.window.createTextEditorDecorationType({ opacity: '0.45', rangeBehavior }),
    origin: vscode.window.createTextEditorDecorationType({
      borderColor: new vscode.ThemeColor('editorWarning.foreground'),
      borderStyle: 'dotted',
      borderWidth: '0 0 2px',
      rangeBehavior,
    }),
  };
}
