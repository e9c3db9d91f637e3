import type { CatalogEntry } from '../entries';
import { ENGLISH, type Language } from '../language';

/** The entry's page in Claris's help. A constant has none, so it gets that of a function using it. */
export function helpUrl(entry: CatalogEntry, language: Language = ENGLISH): string | undefined {
  const page =
    entry.kind === 'constant' ? ENGLISH.functions.get(entry.usedBy[0]?.toLowerCase()) : entry;
  return page?.slug && `https://help.claris.com/${language.id}/pro-help/content/${page.slug}.html`;
}
