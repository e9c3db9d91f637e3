/** FileMaker maps case one UTF-16 unit to one, so `ß` stays and offsets and styles never move. */
import type { Locale } from '../locale';
import { wordsOf } from './words';

export function upperCase(text: string): string {
  return text.replace(MAPPED, (stretch) => {
    const upper = stretch.toUpperCase();
    return upper.length === stretch.length ? upper : Array.from(stretch, upperUnit).join('');
  });
}

/** A sigma is final only before white space or the end, and not when it stands alone. */
export function lowerCase(text: string): string {
  return foldCase(text.replace(FINAL_SIGMA, 'ς'));
}

/** What Position, PatternCount and FilterValues compare: no case, but accents and width. */
export function foldCase(text: string): string {
  return text.replace(MAPPED, (stretch) =>
    stretch.replaceAll('İ', 'i').replaceAll('Σ', 'σ').toLowerCase(),
  );
}

export function properCase(text: string, locale: Locale): string {
  const lower = foldCase(text);
  let proper = '';
  for (const start of wordsOf({ text }, locale).starts) {
    proper += lower.slice(proper.length, start) + upperCase(text[start]);
  }
  return proper + lower.slice(proper.length);
}

/** All but surrogates and the scripts that gained their case after FileMaker's tables were made. */
const MAPPED =
  /[^\ud800-\udfff\u10d0-\u10ff\u13a0-\u13fd\u1c80-\u1cbf\ua7ab-\ua7ff\uab70-\uabbf]+/g;

const WHITE_SPACE = '\\t-\\r \\u1680\\u180e\\u2000-\\u200b\\u2028\\u2029\\u205f\\u3000';
const FINAL_SIGMA = new RegExp(`(?<=[^${WHITE_SPACE}])Σ(?![^${WHITE_SPACE}])`, 'g');

function upperUnit(unit: string): string {
  const upper = unit.toUpperCase();
  return upper.length === 1 ? upper : unit;
}
