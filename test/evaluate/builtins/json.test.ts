import { describe, expect, test } from 'vitest';
import { readJson } from '../../../server/src/values/json/reader';
import { toLiteral } from '../../../server/src/syntax/text-literal';
import { textOf } from '../evaluating';
import { gives } from '../gives';

const SHOP = toLiteral('{"z":null,"items":[{"n":"pen","p":0.50},{"n":"ink"}],"a.b":true}');

describe('reading', () => {
  gives([
    [`JSONGetElement ( ${SHOP} ; "items[:]n" )`, 'ink'],
    [`JSONGetElement ( ${SHOP} ; "items[0].p" )`, '0.5'],
    [`JSONGetElement ( ${SHOP} ; "items[0].p" ) * 1`, '.5'],
    [`JSONGetElement ( ${SHOP} ; "['a.b']" )`, '1'],
    [`JSONGetElement ( ${SHOP} ; "items.0" )`, ''],
    [
      `JSONGetElement ( ${SHOP} ; "items[x]" )`,
      '? * Offset 6 in "items[x]"\r  JSON path syntax error.',
    ],
    [`JSONGetElementType ( ${SHOP} ; "z" )`, '6'],
    [`JSONGetElementType ( ${SHOP} ; "y" )`, '? Incorrect key, index, or path'],
    [`JSONListKeys ( ${SHOP} ; "" )`, 'a.b\ritems\rz'],
    ['JSONListValues ( "[7,null,false,[8]]" ; "" )', '7\r0\r[8]'],
    ['JSONGetElement ( "[7,8]" ; 1 )', '8'],
    ['JSONGetElement ( "[18446744073709551614]" ; 0 ) + 1', '18446744073709551615'],
    [
      'JSONGetElement ( "[3e3,2e15,4e-19,4e-20]" ; "" )',
      '[3000.0,2e+15,0.0000000000000000004,4e-20]',
    ],
  ]);

  test("a number takes the file's decimal mark, and JSON text keeps the point", () => {
    expect(textOf('JSONGetElement ( "[2.5]" ; 0 )', { locale: 'de-DE' })).toBe('2,5');
    expect(textOf('JSONMakeArray ( 2,5 ; "" ; JSONNumber )', { locale: 'de-DE' })).toBe('[2.5]');
  });
});

describe('mistakes', () => {
  test.each([
    ['["ü",]', '? * Line 1, Column 7\r  Syntax error: value, object or array expected.'],
    ['{\r\n"k":1,"k":2}', "? * Line 2, Column 7\r  Duplicate key: 'k'"],
    [
      '[7 8] 9',
      "? * Line 1, Column 4\r  Missing ',' or ']' in array declaration\r" +
        '* Line 1, Column 7\r  Extra non-whitespace after JSON value.',
    ],
    [
      '["ab\\q"]',
      '? * Line 1, Column 2\r  Bad escape sequence in string\rSee Line 1, Column 7 for detail.',
    ],
    [
      '42',
      '? * Line 1, Column 1\r  A valid JSON document must be either an array or an object value.',
    ],
    ['['.repeat(100_000), '? Exceeded stackLimit in readValue().'],
  ])('case %#', (text, errorText) => {
    expect(readJson(text)).toMatchObject({ errorText });
  });

  test('the first one comes with its offsets', () => {
    expect(readJson('{"ü": nope}')).toMatchObject({ problem: { start: 6, end: 7 } });
  });

  test('set no error code', () => {
    expect(textOf('EvaluationError ( JSONGetElement ( "{" ; "k" ) )')).toBe('0');
  });
});

describe('writing', () => {
  gives([
    ['JSONSetElement ( "" ; "k[1].m" ; "v" ; JSONString )', '{"k":[null,{"m":"v"}]}'],
    [
      'JSONSetElement ( "" ; [ "b" ; 1 ; 2 ] ; [ "B" ; 1 ; 5 ] ; [ "b" ; "" ; 6 ] )',
      '{"B":true,"b":null}',
    ],
    ['JSONSetElement ( JSONSetElement ( "[7]" ; "[+]" ; 8 ; 2 ) ; "[3]" ; 9 ; 2 )', '[7,8,null,9]'],
    ['JSONSetElement ( "[]" ; "[+]" ; "12 Elm St" ; "" )', '[12]'],
    ['JSONSetElement ( "[]" ; "[+]" ; "Elm St" ; JSONRaw )', '["Elm St"]'],
    ['JSONSetElement ( "[]" ; "[+]" ; "[7,]" ; JSONArray )', '[[7]]'],
    ['JSONSetElement ( "[]" ; "[+]" ; "[7]" ; JSONObject )', '[{}]'],
    ['JSONSetElement ( "[]" ; "[+]" ; 2/7 ; JSONNumber )', '[0.285714285714286]'],
    [
      'JSONSetElement ( "[]" ; "k" ; 1 ; JSONNumber )',
      '? in Json::Value::resolveReference(key, end): requires objectValue',
    ],
    ['JSONDeleteElement ( "[[7,8],9]" ; "[0][0]" )', '[[8],9]'],
    ['JSONDeleteElement ( "[ 7 ]" ; "k" )', '[7]'],
    ['JSONMakeArray ( "x|y|" ; "|" ; JSONString )', '["x","y",""]'],
    ['JSONMakeArray ( "7¶8¶" ; "" ; JSONNumber )', '[7,8]'],
    [
      `JSONFormatElements ( ${toLiteral('{"m":{"n":[]},"k":[7,8]}')} )`,
      '{\r\t"k" : [ 7, 8 ],\r\t"m" : \r\t{\r\t\t"n" : []\r\t}\r}',
    ],
  ]);

  test('two arrays appended to the same one each get their own item', () => {
    const append = (array: string, item: number) =>
      `JSONSetElement ( ${array} ; "[+]" ; ${item} ; 2 )`;
    const start = append(append('"[]"', 1), 2);
    const formula = `Let ( [ a = ${start} ; b = ${append('a', 3)} ; c = ${append(append('a', 4), 5)} ] ;
      JSONListValues ( c ; "" ) & JSONDeleteElement ( b ; 0 ) & JSONFormatElements ( a ) )`;
    expect(textOf(formula)).toBe('1\r2\r4\r5[2,3][ 1, 2 ]');
  });

  test('an edit leaves the value that it started from alone', () => {
    const formula = 'Let ( [ a = JSONParse ( "[7]" ) ; b = JSONSetElement ( a ; 0 ; 8 ; 2 ) ] ;';
    expect(textOf(`${formula} b & JSONGetElement ( a ; "" ) )`)).toBe('[8][7]');
  });

  test.each([
    'JSONSetElement ( "[]" ; "[4000000000]" ; 1 ; JSONNumber )',
    'While ( j = "[]" ; 1 ; j = JSONSetElement ( "" ; "k" ; j ; JSONRaw ) ; j )',
    `JSONSetElement ( "" ; "${'k.'.repeat(5000)}" ; 1 ; JSONNumber )`,
  ])('refuses a result that is too large or too deep, case %#', (formula) => {
    expect(textOf(formula)).toBe('<limit>');
  });
});

describe('parsed state', () => {
  gives([
    ['Let ( t = "[ 7 ]" ; JSONParse ( t ) & JSONParsedState ( t ) )', '[ 7 ]0'],
    ['JSONParsedState ( JSONParse ( "{}" ) )', '3'],
    ['JSONParsedState ( JSONParse ( "{" ) )', '-1'],
    ['JSONParsedState ( JSONParse ( "{}" ) & "" )', '0'],
    ['Exact ( JSONFormatElements ( JSONParse ( "{" ) ) ; JSONParse ( "{" ) )', '1'],
  ]);
});

describe('the undocumented functions', () => {
  const mixed = toLiteral('[7,"7","Ü","ü","u"]');
  gives([
    [`JSONValueCount ( ${mixed} ; "" ; "ü" )`, '2'],
    [`JSONValueExists ( ${mixed} ; "" ; 8 )`, '0'],
    [`JSONAnyValuesExist ( ${mixed} ; "" ; "[8,7]" )`, '1'],
    [`JSONUniqueValues ( ${mixed} ; "" )`, '[7,"Ü","u"]'],
    [`JSONRemoveValues ( ${mixed} ; "" ; "[7]" )`, '["Ü","ü","u"]'],
    ['JSONUniqueValues ( "[[7]]" ; "" )', '<unsupported>'],
  ]);
});
