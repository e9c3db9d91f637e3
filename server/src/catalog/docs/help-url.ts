import type { CatalogEntry } from '../entries';
import { ENGLISH, type Language } from '../language';

/** The entry's page in Claris's help, which has the same name in every language. */
export function helpUrl(entry: CatalogEntry, language: Language = ENGLISH): string | undefined {
  const page = entry.kind === 'constant' ? 'named-constants-keywords' : entry.slug;
  return page && `https://help.claris.com/${language.id}/pro-help/content/${page}.html`;
}
