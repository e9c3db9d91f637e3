import type { ProseTable } from '../prose';

export const KEYWORDS: ProseTable = {
  True: {
    summary: 'The number 1.',
    cautions: ['Other numbers count as true in a test, but do not equal True.'],
    examples: [
      ['( 2 > 1 ) = True', '1'],
      ['2 = True', '0'],
    ],
  },
  False: {
    summary: 'The number 0.',
    cautions: ['Empty text counts as false in a test, but does not equal False.'],
    examples: [
      ['( 2 < 1 ) = False', '1'],
      ['"" = False', '0'],
    ],
  },
  JSONRaw: {
    summary: 'Stores a value as the JSON that it spells, or as a string if it spells none.',
    cautions: ['Text that starts like a number is cut short after it.'],
    examples: [['JSONSetElement ( "{}" ; "v" ; "12 High St" ; JSONRaw )', '{"v":12}']],
  },
  JSONString: {
    summary: 'The JSON type for text.',
    examples: [['JSONSetElement ( "{}" ; "zip" ; "0150" ; JSONString )', '{"zip":"0150"}']],
  },
  JSONNumber: {
    summary: 'The JSON type for numbers.',
    examples: [['JSONSetElement ( "{}" ; "count" ; "7" ; JSONNumber )', '{"count":7}']],
  },
  JSONObject: {
    summary: 'The JSON type for an object, with keys and values.',
    cautions: ['A value that is not valid JSON is stored as `{}`.'],
    examples: [['JSONSetElement ( "{}" ; "to" ; "{\\"id\\":7}" ; JSONObject )', '{"to":{"id":7}}']],
  },
  JSONArray: {
    summary: 'The JSON type for an array.',
    cautions: [
      'A value that is not valid JSON, such as a list, is stored as `[]`. JSONMakeArray converts a list.',
    ],
    examples: [['JSONSetElement ( "{}" ; "ids" ; "[1,2]" ; JSONArray )', '{"ids":[1,2]}']],
  },
  JSONBoolean: {
    summary: 'The JSON type for true and false.',
    examples: [['JSONSetElement ( "{}" ; "paid" ; 1 ; JSONBoolean )', '{"paid":true}']],
  },
  JSONNull: {
    summary: 'The JSON type for null. The value given with it is ignored.',
    examples: [['JSONSetElement ( "{}" ; "end" ; "" ; JSONNull )', '{"end":null}']],
  },
  ValueNumber: {
    summary: 'Asks for record IDs as a list.',
    examples: [['GetRecordIDsFromFoundSet ( ValueNumber )']],
  },
  ValueNumberRanges: {
    summary: 'Asks for record IDs as a list in which runs are shortened to ranges, such as 4-9.',
    examples: [['GetRecordIDsFromFoundSet ( ValueNumberRanges )']],
  },
  JSONStringRanges: {
    summary:
      'Asks for record IDs as a JSON array of strings in which runs are shortened to ranges.',
    examples: [['GetRecordIDsFromFoundSet ( JSONStringRanges )']],
  },
  PosixPath: {
    summary: 'A path as macOS and Linux write it, with slashes.',
    examples: [['ConvertFromFileMakerPath ( "file:Scans/a.pdf" ; PosixPath )', 'Scans/a.pdf']],
  },
  WinPath: {
    summary: 'A path as Windows writes it, with backslashes.',
    examples: [
      ['ConvertFromFileMakerPath ( "file:/D:/Scans/a.pdf" ; WinPath )', 'D:\\Scans\\a.pdf'],
    ],
  },
  URLPath: {
    summary: 'A path as a `file:` or `fmp:` URL.',
    examples: [
      [
        'ConvertFromFileMakerPath ( "file:/D:/My Scans/a.pdf" ; URLPath )',
        'file:///D:/My%20Scans/a.pdf',
      ],
    ],
  },
  Lower: {
    summary: 'Without a match, LookupNext takes the record with the nearest lower key.',
    examples: [['LookupNext ( Discounts::rate ; Lower )']],
  },
  Higher: {
    summary: 'Without a match, LookupNext takes the record with the nearest higher key.',
    examples: [['LookupNext ( Postage::price ; Higher )']],
  },
  ROWID: {
    summary: "The current record's internal ID, under the name that SQL has for it.",
    examples: [['ExecuteSQL ( "SELECT ROWID FROM Orders" ; "" ; "" )']],
  },
  ROWMODID: {
    summary: "The current record's count of committed changes, under the name that SQL has for it.",
    examples: [['ExecuteSQL ( "SELECT ROWMODID FROM Orders" ; "" ; "" )']],
  },
};
