import type { ConstantGroup } from './entries';

export type ConstantRow = [name: string, value?: number];

export const CONSTANT_TABLE: Record<ConstantGroup, { usedBy: string[]; rows: ConstantRow[] }> = {
  boolean: {
    usedBy: [],
    rows: [
      ['True', 1],
      ['False', 0],
    ],
  },
  'json-type': {
    usedBy: ['JSONSetElement', 'JSONMakeArray'],
    rows: [
      ['JSONRaw', 0],
      ['JSONString', 1],
      ['JSONNumber', 2],
      ['JSONObject', 3],
      ['JSONArray', 4],
      ['JSONBoolean', 5],
      ['JSONNull', 6],
    ],
  },
  'record-id-format': {
    usedBy: ['GetRecordIDsFromFoundSet'],
    rows: [
      ['ValueNumber', 0],
      ['ValueNumberRanges', 3],
      ['JSONStringRanges', 4],
    ],
  },
  'path-format': {
    usedBy: ['ConvertFromFileMakerPath', 'ConvertToFileMakerPath'],
    rows: [
      ['PosixPath', 1],
      ['WinPath', 2],
      ['URLPath', 3],
    ],
  },
  'text-style': {
    usedBy: ['TextStyleAdd', 'TextStyleRemove'],
    rows: [
      ['Plain', 0],
      ['Strikethrough', 1],
      ['SmallCaps', 2],
      ['Superscript', 4],
      ['Subscript', 8],
      ['Uppercase', 16],
      ['Lowercase', 32],
      ['Titlecase', 48],
      ['WordUnderline', 64],
      ['DoubleUnderline', 128],
      ['Bold', 256],
      ['Italic', 512],
      ['Underline', 1024],
      ['HighlightYellow', 4096],
      ['Condense', 8192],
      ['Extend', 16384],
      ['AllStyles', 32767],
    ],
  },
  'font-script': {
    usedBy: ['TextFont', 'TextFontRemove'],
    rows: [
      ['Roman', 0],
      ['Greek', 1],
      ['Cyrillic', 2],
      ['CentralEurope', 3],
      ['ShiftJIS', 4],
      ['TraditionalChinese', 5],
      ['SimplifiedChinese', 6],
      ['OEM', 7],
      ['Symbol', 8],
      ['Other', 10],
    ],
  },
  // Lower is recorded as 0. That Higher is 1 is inferred.
  'lookup-flag': {
    usedBy: ['LookupNext'],
    rows: [
      ['Lower', 0],
      ['Higher', 1],
    ],
  },
  'record-keyword': { usedBy: [], rows: [['ROWID'], ['ROWMODID']] },
};
