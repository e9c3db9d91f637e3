/** An entry's prose as it is written down. Texts are Markdown, using code spans only. */
export interface Prose {
  summary: string;
  /** By the parameter's name in the signature. */
  parameters?: Record<string, string>;
  cautions?: string[];
  /** A formula, and its result where that needs no data or device. */
  examples?: [formula: string, result?: string][];
}

/** Prose by the English name of its entry. */
export type ProseTable = Record<string, Prose>;
