import { CONSTANTS, FUNCTIONS, GET_PARAMETERS } from './catalog';
import type { BuiltinFunction, CatalogEntry, Constant, GetParameter } from './entries';

export type WordOperator = 'and' | 'or' | 'xor' | 'not';

/** The names that one language of FileMaker gives the built-ins. Keys are in lower case. */
export interface Language {
  /** A language tag, which is also the folder of Claris's help. */
  id: string;
  /** As an export's `locale` attribute gives it. */
  name: string;
  functions: Map<string, BuiltinFunction>;
  getParameters: Map<string, GetParameter>;
  constants: Map<string, Constant>;
  operators: Map<string, WordOperator>;
  spell(entry: CatalogEntry | WordOperator): string;
}

/** Translated names by English name. A name that is not listed stays English. */
export interface Translation {
  id: string;
  name: string;
  functions: Record<string, string>;
  getParameters: Record<string, string>;
  constants: Record<string, string>;
  operators: Partial<Record<WordOperator, string>>;
}

export const ENGLISH: Language = buildLanguage({
  id: 'en',
  name: 'English',
  functions: {},
  getParameters: {},
  constants: {},
  operators: {},
});

/** Every language also understands the English names. */
export function buildLanguage(translation: Translation): Language {
  function spell(entry: CatalogEntry | WordOperator): string {
    if (typeof entry === 'string') return translation.operators[entry] ?? entry;
    if (entry.kind === 'function') return translation.functions[entry.name] ?? entry.name;
    const names = entry.kind === 'constant' ? translation.constants : translation.getParameters;
    return names[entry.name] ?? entry.name;
  }

  function index<Entry extends CatalogEntry | WordOperator>(entries: Entry[]): Map<string, Entry> {
    const byName = new Map<string, Entry>();
    for (const entry of entries) {
      byName.set((typeof entry === 'string' ? entry : entry.name).toLowerCase(), entry);
    }
    for (const entry of entries) byName.set(spell(entry).toLowerCase(), entry);
    return byName;
  }

  return {
    id: translation.id,
    name: translation.name,
    functions: index(FUNCTIONS),
    getParameters: index(GET_PARAMETERS),
    constants: index(CONSTANTS),
    operators: index<WordOperator>(['and', 'or', 'xor', 'not']),
    spell,
  };
}
