import { ENGLISH, type Language } from '../catalog/language';
import { LANGUAGES } from '../catalog/languages';
import { parse } from '../syntax/parser';
import type { Dialect } from '../syntax/tree';
import { someNode } from '../syntax/walk';

/** A lead of this many formulas settles the decimal mark. */
const DECISIVE_LEAD = 20;

/** German exports come with either decimal mark, so the language says nothing about it. */
export function inferDialect(texts: string[], locale: string | undefined): Dialect {
  const language = LANGUAGES.find(({ name }) => name === locale) ?? ENGLISH;
  let commaLead = 0;
  for (const text of texts) {
    if (usesDecimalMark(text, language, ',')) commaLead++;
    if (usesDecimalMark(text, language, '.')) commaLead--;
    if (Math.abs(commaLead) >= DECISIVE_LEAD) break;
  }
  return { language, decimalMark: commaLead > 0 ? ',' : '.' };
}

/** Whether the text, read with this mark, is a formula with a fraction in it. */
export function usesDecimalMark(
  text: string,
  language: Language,
  decimalMark: Dialect['decimalMark'],
): boolean {
  if (!(decimalMark === ',' ? /,\d/ : /\.\d/).test(text)) return false;
  const { root, errors } = parse(text, { language, decimalMark });
  if (!root || errors.length > 0) return false;
  return someNode(root, (node) => node.kind === 'number' && node.digits.includes('.'));
}
