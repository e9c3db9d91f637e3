/** The messages between the evaluation client and its worker. */
import type { Limits } from '../evaluate/limits';
import type { Span } from '../syntax/tree';

export interface DocumentRequest {
  /** The document's text, which need not be saved. */
  text: string;
  /** Absent for an untitled document. */
  path?: string;
  /** The workspace folder: the project, unless an `fmcalc.json` is nearer to `path`. */
  folder?: string;
  /** Set in an untrusted workspace, where nothing outside `folder` may be read. */
  confined?: boolean;
  /** The texts of other open documents by path, which win over the disk. */
  openTexts?: Map<string, string>;
  limits?: Partial<Limits>;
}

export interface EvaluateRequest extends DocumentRequest {
  trace?: boolean;
  /**
   * Asks for the value of this part of the text, in its scope, rather than the whole formula's.
   * It need not be a node of the tree; a variable's or parameter's name gives its value.
   */
  probe?: Span;
  /**
   * In a custom function, where the parameters get their values: the index of an `@example`, by
   * default the first, or the text of a call such as `Shout ( "hi" )`.
   */
  call?: number | string;
}
