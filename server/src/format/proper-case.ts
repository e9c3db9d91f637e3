import type { CatalogEntry } from '../catalog/entries';
import type { Language, WordOperator } from '../catalog/language';

/** A built-in's name with its letter case corrected. It is never translated or renamed. */
export function properCase(
  written: string,
  entry: CatalogEntry | WordOperator | undefined,
  language: Language,
): string {
  if (entry === undefined) return written;
  const english = typeof entry === 'string' ? entry : entry.name;
  if (written === english) return written;
  const key = written.toLowerCase();
  return [language.spell(entry), english].find((name) => name.toLowerCase() === key) ?? written;
}
