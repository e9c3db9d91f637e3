/** How a language orders text, and which texts it takes for equal. */
export interface Collation {
  /** As the comparison operators order text: negative, zero or positive. */
  compare(left: string, right: string): number;
  /** As SortValues orders text, where accents break ties. */
  sortOrder(left: string, right: string): number;
  /** Texts are equal under `=` exactly when their keys are the same. */
  equalityKey(text: string): string;
  /** Texts are one value to UniqueValues exactly when their keys are the same. */
  uniqueKey(text: string): string;
}

const ENGLISH: Collation = {
  compare: (left, right) => compareKeys(fold(left), fold(right)),
  sortOrder: (left, right) =>
    ENGLISH.compare(left, right) || compareKeys(left.toLowerCase(), right.toLowerCase()),
  equalityKey: fold,
  uniqueKey: fold,
};

/** By the name that SortValues and UniqueValues take, such as `German` or `Unicode_Raw`. */
export function findCollation(name: string): Collation | undefined {
  return name === 'English' ? ENGLISH : undefined;
}

export function collationOf(locale: { language: string }): Collation {
  return findCollation(locale.language) ?? ENGLISH;
}

function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

function compareKeys(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}
