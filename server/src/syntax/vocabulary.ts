import type { BuiltinFunction } from '../catalog/entries';
import type { Language, WordOperator } from '../catalog/language';

/** A name as it is spelled, with what a language makes of it. */
export interface Word {
  name: string;
  key: string;
  builtin: BuiltinFunction | undefined;
  operator: WordOperator | undefined;
}

const SLOTS = 2 ** 13;
const LONGEST_KEPT = 100;

const vocabularies = new Map<Language, Vocabulary>();

/**
 * Remembers the names that were read lately. Formulas repeat a few names many times, and copying,
 * lower-casing and looking up each one afresh is most of the work of parsing.
 */
export class Vocabulary {
  private readonly slots = Array.from<Word | undefined>({ length: SLOTS });

  private constructor(private readonly language: Language) {}

  static of(language: Language): Vocabulary {
    let vocabulary = vocabularies.get(language);
    if (!vocabulary) vocabularies.set(language, (vocabulary = new Vocabulary(language)));
    return vocabulary;
  }

  /** `hash` only chooses the slot, so a poor one costs time and nothing else. */
  at(text: string, start: number, end: number, hash: number): Word {
    const slot = (hash ^ (hash >>> 13)) & (SLOTS - 1);
    const known = this.slots[slot];
    if (known !== undefined && isAt(known.name, text, start, end)) return known;
    const name = text.slice(start, end);
    // A slice would keep the whole of its text alive.
    return name.length > LONGEST_KEPT
      ? this.define(name)
      : (this.slots[slot] = this.define(name.split('').join('')));
  }

  define(name: string): Word {
    const key = name.toLowerCase();
    return {
      name,
      key,
      builtin: this.language.functions.get(key),
      operator: this.language.operators.get(key),
    };
  }
}

function isAt(name: string, text: string, start: number, end: number): boolean {
  if (name.length !== end - start) return false;
  for (let index = 0; index < name.length; index++) {
    if (name.charCodeAt(index) !== text.charCodeAt(start + index)) return false;
  }
  return true;
}
