import { expect, test } from 'vitest';
import { textOf } from '../evaluating';
import { gives } from '../gives';

/** Shortens GetAsCSS's spans to `[declarations]text`. */
function spans(formula: string) {
  return textOf(`GetAsCSS ( ${formula} )`).replace(/<span style="(.*?)" >(.*?)<\/span>/g, '[$1]$2');
}

const BOLD = '[font-weight: bold;]';
const bold = (text: string) => `TextStyleAdd ( "${text}" ; Bold )`;

test.each([
  [`"x" & ${bold('y')} & ${bold('z')}`, `[]x${BOLD}yz`],
  [`Middle ( "wx" & ${bold('yz')} ; 2 ; 2 )`, `[]x${BOLD}y`],
  [`Upper ( ${bold('x')} & "y" )`, `${BOLD}X[]Y`],
  [`Substitute ( ${bold('x-y')} ; "-" ; "+" )`, `${BOLD}x+y`],
  [`Substitute ( "x-y" ; "-" ; ${bold('+')} )`, `[]x${BOLD}+[]y`],
  [`Replace ( "x" & ${bold('yz')} ; 2 ; 1 ; "Y" )`, `[]x${BOLD}Yz`],
  [`Filter ( ${bold('x')} & "-" & ${bold('y')} ; "xy" )`, `${BOLD}xy`],
  [`SortValues ( ${bold('y')} & "¶x" )`, `[]x<br/>${BOLD}y<br/>`],
  [`Quote ( ${bold('x')} )`, `${BOLD}&quot;x&quot;`],
  [`Katakana ( ${bold('す')} & "し" )`, `${BOLD}&#12473;[]&#12471;`],
  [`TextFormatRemove ( ${bold('x')} & "y" )`, '[]xy'],
  [`TextStyleRemove ( ${bold('x')} & "y" ; Bold )`, '[]x[]y'],
  ['TextSizeRemove ( TextSize ( "x" ; 9 ) & "y" )', '[]xy'],
  ['TextFontRemove ( TextFont ( "x" ; "Menlo" ) ; "MENLO" )', '[]x'],
  ['TextColorRemove ( TextColor ( "x" ; 7 ) ; 8 )', '[color: #000007;]x'],
  [
    'TextSize ( TextStyleAdd ( TextStyleAdd ( "x" ; Superscript ) ; Subscript ) ; 15 )',
    '[font-size: 8px;vertical-align: text-bottom;]x',
  ],
  [
    'TextStyleRemove ( TextStyleAdd ( "x" ; Titlecase ) ; Lowercase )',
    '[text-transform: capitalize;]x',
  ],
  ['"<ñ> ł 🙂"', '[]&lt;&ntilde;&gt; &#322; 🙂'],
])('GetAsCSS of %s', (formula, expected) => {
  expect(spans(formula)).toBe(expected);
});

test('Plain switches the other styles off, and leaves the colour', () => {
  const css = spans(`TextStyleAdd ( TextColor ( ${bold('x')} ; 1 ) ; Plain )`);
  expect(css).toContain('font-weight: normal;');
  expect(css).toContain('color: #000001;');
});

gives([
  ['RGB ( 1 ; 2 ; 3.5 )', '66051.5'],
  ['GetAsSVG ( "" )', ''],
  [
    'GetAsSVG ( "xy" & TextSize ( "z" ; 8 ) )',
    '<stylelist>\r<style#0>"", begin: 1, end: 2</style> \r' +
      '<style#1>"font-size: 8px;", begin: 3, end: 3</style> \r</stylelist>\r' +
      '<data>\r<span style="0">xy</span>\r<span style="1">z</span>\r</data>',
  ],
]);
