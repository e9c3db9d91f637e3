import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { findLocale, LOCALE_TAGS } from '../../server/src/values/locale';
import { textOf } from './evaluating';
import { check } from './check';

const documented = readFileSync('docs/locales.md', 'utf8')
  .split(/\r?\n/)
  .filter((line) => /^\| `[a-z]{2}-[A-Z]{2}`/.test(line))
  .map((line) => Array.from(line.matchAll(/`([^`]+)`/g), (match) => match[1]));

it('documents every locale', () => {
  expect(documented.map(([tag]) => tag)).toEqual(LOCALE_TAGS);
});

it.each(documented)('writes what the docs show for %s', (locale, ...formats) => {
  const day = 'Date ( 3 ; 9 ; 2026 )';
  const formulas = ['2469 / 2', day, 'Time ( 8 ; 5 ; 0 )', `${day} + Time ( 14 ; 5 ; 0 )`];
  expect(formulas.map((formula) => textOf(formula, { locale }))).toEqual(formats);
});

it('finds a locale however its tag is cased', () => {
  expect(findLocale('DE_ch')?.tag).toBe('de-CH');
  expect(findLocale('de')).toBeUndefined();
});

describe('de-DE', () => {
  check(
    `
    2,5 * 3 => 7,5
    GetAsNumber ( "2.500,75" ) => 2500,75
    GetAsDate ( "9/3/2028" ) + 0 => 09.03.2028 (date)
    GetAsDate ( "9.3" ) => 09.03.2030 (date)
    Seconds ( "8:00:02,5" ) => 2,5
    GetAsTime ( "4:10 PM" ) => ? 501
    MonthName ( "9.3.2028" ) => März
    "schön" = "schon" => 0
  `,
    { locale: 'de-DE' },
  );
});

describe('ja-JP', () => {
  check(
    `
    DayName ( "2028/3/9" ) => 木曜日
    GetAsDate ( "3/9/2028" ) => ? 500
    Hour ( "4:10 午後" ) => 16
  `,
    { locale: 'ja-JP' },
  );
});

it.each([
  ['en-US', '4.25 4,25 9/3 9-3 8:05 l’eau'],
  ['de-DE', '4.25 4,25 9 9-3 8:05 l’eau'],
  ['fr-FR', '4 4,25 9/3 9-3 8:05 l'],
  ['sv-SE', '4 4,25 9 9-3 8:05 l’eau'],
])('keeps words together by the marks of %s', (locale, firstWords) => {
  const samples = ['4.25', '4,25', '9/3', '9-3', '8:05', 'l’eau'];
  const formula = samples.map((sample) => `LeftWords ( "${sample}" ; 1 )`).join(' & " " & ');
  expect(textOf(formula, { locale })).toBe(firstWords);
});

it('starts a French word after an apostrophe, and never joins across a space', () => {
  expect(textOf(`Proper ( "jeanne d'arc" )`, { locale: 'fr-FR' })).toBe("Jeanne D'Arc");
  expect(textOf('WordCount ( "12 500" )', { locale: 'fr-FR' })).toBe('2');
});

it.each([
  ['"( 4e1 )"', '-40', '-41'],
  ['"4 e1"', '41', '40'],
  ['"4" & Char ( 160 ) & "e1"', '41', '40'],
])('reads the spaces of %s as padding, or in French as grouping', (text, english, french) => {
  expect(textOf(`GetAsNumber ( ${text} )`)).toBe(english);
  expect(textOf(`GetAsNumber ( ${text} )`, { locale: 'fr-FR' })).toBe(french);
});

it("writes an embedding with the locale's decimal mark", () => {
  const formula = 'GetEmbeddingAsText ( GetEmbeddingAsFile ( "[0.25,-0.5,2]" ) )';
  expect(textOf(formula)).toBe('[0.25, -0.5, 2]');
  expect(textOf(formula, { locale: 'fr-FR' })).toBe('[0,25, -0,5, 2]');
});
