import type { Position, Range, TextEdit } from 'vscode-languageserver-types';
import { URI } from 'vscode-uri';
import { Analysis } from '../analysis/analysis';
import { lint } from '../lint/lint';
import type { Finding } from '../lint/rule';
import type { Project } from '../project/project';
import { readProjectSource } from '../project/project-source';
import type { Edit } from '../syntax/edit';
import { LineIndex } from '../syntax/line-index';
import type { SourceFile } from '../syntax/source-file';
import type { Span } from '../syntax/tree';

/**
 * One formula's text at one moment, as the editor features take it. It is replaced whenever the
 * text or its project changes, so it can key a WeakMap.
 */
export class Document {
  private lineIndex: LineIndex | undefined;
  private sourceFile: SourceFile | undefined;
  private resolved: Analysis | undefined;
  private found: Finding[] | undefined;

  constructor(
    readonly uri: string,
    /** Absent for an untitled document. */
    readonly path: string | undefined,
    readonly text: string,
    readonly project: Project,
  ) {}

  /** A file of the project that may not be open. */
  static ofFile(path: string, text: string, project: Project): Document {
    return new Document(uriOf(path), path, text, project);
  }

  get source(): SourceFile {
    return (this.sourceFile ??= readProjectSource(this.project, this.text, this.path));
  }

  get analysis(): Analysis {
    return (this.resolved ??= new Analysis(this.source, this.project, this.path));
  }

  get findings(): readonly Finding[] {
    return (this.found ??= lint(this.analysis));
  }

  get lines(): LineIndex {
    return (this.lineIndex ??= new LineIndex(this.text));
  }

  offsetAt(position: Position): number {
    return this.lines.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.lines.positionAt(offset);
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  toTextEdit(edit: Edit): TextEdit {
    return { range: this.rangeOf(edit), newText: edit.text };
  }
}

export function uriOf(path: string): string {
  return URI.file(path).toString();
}
