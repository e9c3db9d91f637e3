import { Alphabet, LAST_LETTER, unicodeOrder } from './alphabet';
import type { Locale } from './locale';
import { SORT_LANGUAGES, type SortLanguage } from './sort-languages';

/** How a language orders text. Each order is negative, zero or positive. */
export interface Collation {
  /** As the comparison operators order text: character by character, so æ is not ae. */
  compare(left: string, right: string): number;
  /** As Max and Min order text, where a character that stands for two letters comes last. */
  extremeOrder(left: string, right: string): number;
  /** As SortValues orders text, where æ is ae and accents break ties. */
  sortOrder(left: string, right: string): number;
  /** Texts are equal under `=` exactly when their keys are the same. */
  equalityKey(text: string): string;
  /** Texts are one value to UniqueValues and to an index exactly when their keys are the same. */
  uniqueKey(text: string): string;
}

const collations = new Map<string, Collation>();

/** By the name that SortValues and UniqueValues take, such as `German` or `Unicode_Raw`. */
export function findCollation(name: string): Collation | undefined {
  const wanted = name.toLowerCase();
  if (wanted === 'unicode_raw') return RAW;
  if (wanted === 'unicode_standard') return accentSensitive(languageCollation('English'));
  const language = Object.keys(SORT_LANGUAGES).find((each) => each.toLowerCase() === wanted);
  return language === undefined ? undefined : languageCollation(language);
}

export function collationOf(locale: Pick<Locale, 'language'>): Collation {
  return languageCollation(locale.language);
}

function languageCollation(name: string): Collation {
  let collation = collations.get(name);
  if (!collation) {
    collation = buildCollation(SORT_LANGUAGES[name]);
    collations.set(name, collation);
  }
  return collation;
}

function buildCollation(language: SortLanguage): Collation {
  const alphabet = new Alphabet(language);

  /** `expand` says what becomes of a character that stands for several letters. */
  function key(text: string, expand: (letters: string[]) => string): string {
    if (!alphabet.altersAscii && !/[^\0-\x7f]/.test(text)) return text.toLowerCase();
    let result = '';
    for (const character of compose(text)) {
      const letters = alphabet.lettersOf(character);
      result += letters.length > 1 ? expand([...letters]) : letters;
    }
    // Accents with no letter to sit on are still not empty text.
    return result || text;
  }

  function orderBy(keyOf: (text: string) => string): Collation['compare'] {
    return (left, right) => {
      // Testing a growing text for emptiness must not read through it.
      if (left.length === 0 || right.length === 0) return left.length - right.length;
      return left === right ? 0 : alphabet.compare(keyOf(left), keyOf(right));
    };
  }

  function equalityKey(text: string): string {
    return key(text, (letters) => letters.join(LAST_LETTER));
  }

  function extremeKey(text: string): string {
    return key(text, (letters) => (letters.length > 1 ? LAST_LETTER : '') + letters.join(''));
  }

  function uniqueKey(text: string): string {
    const joined = alphabet.digraphs
      ? compose(text).replace(alphabet.digraphs, (digraph) => alphabet.lettersOf(digraph))
      : text;
    return key(joined, (letters) => letters.join(''));
  }

  const letterOrder = orderBy(uniqueKey);
  return {
    compare: orderBy(equalityKey),
    extremeOrder: orderBy(extremeKey),
    sortOrder: (left, right) =>
      letterOrder(left, right) || unicodeOrder(language.accents).compare(left, right),
    equalityKey,
    uniqueKey,
  };
}

/** Joins each letter with its marks; a half-width kana has to be widened for that. */
function compose(text: string): string {
  return text.replace(/[ｦ-ﾟ]+/g, (kana) => kana.normalize('NFKC')).normalize('NFC');
}

/** Unicode_Standard tells accents apart, but still not case, width or the two kana. */
function accentSensitive(collation: Collation): Collation {
  function uniqueKey(text: string): string {
    const marked = text.normalize('NFKD').toLowerCase();
    return marked.replace(/[^\p{M}\p{Script=Latin}]+/gu, (rest) => collation.uniqueKey(rest));
  }
  return { ...collation, uniqueKey };
}

function codeUnitOrder(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

const RAW: Collation = {
  compare: codeUnitOrder,
  extremeOrder: codeUnitOrder,
  sortOrder: codeUnitOrder,
  equalityKey: (text) => text,
  uniqueKey: (text) => text,
};
