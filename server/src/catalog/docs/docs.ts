import type { CatalogEntry } from '../entries';
import type { ProseTable } from './prose';

/** What a reader is told about a built-in. Texts are Markdown, using code spans only. */
export interface Docs {
  summary: string;
  /** In step with the function's `parameters`; empty for other entries. */
  parameters: { name: string; description: string }[];
  /** Where people get caught. */
  cautions: string[];
  examples: Example[];
}

export interface Example {
  formula: string;
  /** The exact text that a US-English file gives, with ¶ as CR. Absent if it needs data or a device. */
  result?: string;
}

const PROSE: Record<CatalogEntry['kind'], ProseTable> = {
  function: {},
  'get-parameter': {},
  constant: {},
};

export function docsFor(entry: CatalogEntry): Docs {
  const prose = PROSE[entry.kind][entry.name] ?? { summary: '' };
  const names = entry.kind === 'function' ? entry.parameters : [];
  return {
    summary: prose.summary,
    parameters: names.map((name) => ({ name, description: prose.parameters?.[name] ?? '' })),
    cautions: prose.cautions ?? [],
    examples: (prose.examples ?? []).map(([formula, result]) => ({ formula, result })),
  };
}
