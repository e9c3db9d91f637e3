import type { BuiltinFunction } from './entries';

export interface ArgumentValue {
  /** As it is written in a formula: text has its quotes. */
  source: string;
  /** What it stands for, where the value does not say. */
  meaning?: string;
}

const LOCALES = texts(`
  Arabic Bengali Bulgarian Catalan Catalog Chinese Chinese_Stroke Croatian Czech Danish Dutch
  English Estonian Finnish Finnish_Custom French German German_Dictionary Greek Greek_Mixed
  Gujarati Hebrew Hindi Hungarian Icelandic Italian Japanese Kannada Korean Latvian Lithuanian
  Malayalam Marathi Norwegian Panjabi Persian Polish Portuguese Romanian Russian Serbian Slovak
  Slovenian Spanish Spanish_Traditional Swedish Swedish_Custom Tamil Telugu Thai Turkish
  Ukrainian Unicode_Raw Unicode_Standard Vietnamese
`);

const ALGORITHMS = texts('MD5 SHA1 SHA224 SHA256 SHA384 SHA512');

const ENCODINGS = texts(
  'utf-8 iso-8859-1 windows-1251 shift_jis windows-1252 gb18030 euc-kr big5 macintosh',
);

const DATA_TYPES = numbered(1, ['text', 'number', 'date', 'time', 'timestamp']);

const DESCENDING_DATA_TYPES = DATA_TYPES.map(({ source, meaning }) => ({
  source: `-${source}`,
  meaning: `${meaning}, descending`,
}));

const VALUES: Record<string, Record<string, ArgumentValue[]>> = {
  Base64EncodeRFC: {
    RFCNumber: [
      { source: '4648', meaning: 'one line' },
      { source: '3548', meaning: 'one line' },
      { source: '2045', meaning: 'lines of 76 characters' },
      { source: '1421', meaning: 'lines of 64 characters' },
      { source: '4880', meaning: 'lines of 76 characters, and a checksum' },
    ],
  },
  CryptAuthCode: { algorithm: ALGORITHMS },
  CryptDigest: { algorithm: ALGORITHMS },
  CryptGenerateSignature: { algorithm: ALGORITHMS },
  CryptVerifySignature: { algorithm: ALGORITHMS },
  SortValues: { datatype: [...DATA_TYPES, ...DESCENDING_DATA_TYPES], locale: LOCALES },
  TextDecode: { encoding: ENCODINGS },
  TextEncode: { encoding: ENCODINGS, lineEndings: numbered(1, ['unchanged', 'CR', 'LF', 'CRLF']) },
  UniqueValues: { datatype: DATA_TYPES, locale: LOCALES },
  WeekOfYearFiscal: {
    startingDay: numbered(1, 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ')),
  },
};

/** The literals that an argument is chosen from. Named constants say theirs in `usedBy`. */
export function argumentValues(builtin: BuiltinFunction, argumentIndex: number): ArgumentValue[] {
  return VALUES[builtin.name]?.[builtin.parameters[argumentIndex]] ?? [];
}

function texts(words: string): ArgumentValue[] {
  return words
    .trim()
    .split(/\s+/)
    .map((word) => ({ source: `"${word}"` }));
}

function numbered(first: number, meanings: string[]): ArgumentValue[] {
  return meanings.map((meaning, index) => ({ source: String(first + index), meaning }));
}
