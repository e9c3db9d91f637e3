import type { ProseTable } from '../prose';

const INPUT = 'The text to convert. Other characters in it stay as they are.';

const A_DATE = 'A date or timestamp.';

export const JAPANESE: ProseTable = {
  DayNameJ: {
    summary: "The Japanese name of a date's weekday.",
    parameters: { date: A_DATE },
    examples: [['DayNameJ ( Date ( 8 ; 19 ; 2026 ) )', '水曜日']],
  },
  Furigana: {
    summary: 'The reading of Japanese text, in kana or Roman letters.',
    parameters: {
      text: 'The text to read.',
      option:
        '1 for hiragana, 2 for full-width katakana, 3 for full-width Roman letters, 4 for half-width katakana, 5 for half-width Roman letters. The default is hiragana.',
    },
    cautions: ['A kanji can have several readings, so check the result for names.'],
    examples: [['Furigana ( People::surname ; 2 )']],
  },
  Hiragana: {
    summary: 'Turns katakana into hiragana.',
    parameters: { text: INPUT },
    examples: [['Hiragana ( "サクラ" )', 'さくら']],
  },
  KanaHankaku: {
    summary: 'Turns full-width katakana into half-width.',
    parameters: { text: INPUT },
    examples: [['KanaHankaku ( "サクラ" )', 'ｻｸﾗ']],
  },
  KanaZenkaku: {
    summary: 'Turns half-width katakana into full-width.',
    parameters: { text: INPUT },
    examples: [['KanaZenkaku ( "ｻｸﾗ" )', 'サクラ']],
  },
  KanjiNumeral: {
    summary: 'Turns each digit into a kanji numeral.',
    parameters: { text: INPUT },
    cautions: ['It adds no signs for tens or hundreds. NumToJText does.'],
    examples: [['KanjiNumeral ( "305号室" )', '三〇五号室']],
  },
  Katakana: {
    summary: 'Turns hiragana into full-width katakana.',
    parameters: { text: INPUT },
    examples: [['Katakana ( "さくら" )', 'サクラ']],
  },
  MonthNameJ: {
    summary: "The Japanese name of a date's month.",
    parameters: { date: A_DATE },
    examples: [['MonthNameJ ( Date ( 8 ; 19 ; 2026 ) )', '8月']],
  },
  NumToJText: {
    summary: 'A number written the Japanese way.',
    parameters: {
      number: 'The number to write.',
      separator: '0 for none, 1 for commas, 2 for 万 and 億, 3 for 十, 百 and 千 as well.',
      characterType:
        '0 for half-width digits, 1 for full-width digits, 2 for kanji, 3 for the traditional kanji.',
    },
    examples: [['NumToJText ( 52500 ; 2 ; 0 )', '5万2500']],
  },
  RomanHankaku: {
    summary: 'Turns full-width letters, digits and signs into ordinary ones.',
    parameters: { text: INPUT },
    examples: [['RomanHankaku ( "ＡＢ１２" )', 'AB12']],
  },
  RomanZenkaku: {
    summary: 'Turns ordinary letters, digits and signs into full-width ones.',
    parameters: { text: INPUT },
    examples: [['RomanZenkaku ( "AB12" )', 'ＡＢ１２']],
  },
  YearName: {
    summary: "A date's year in the Japanese calendar, with its era.",
    parameters: {
      date: A_DATE,
      format:
        "0 for the era's full name, 1 for its first kanji in parentheses, 2 for its Roman initial.",
    },
    examples: [['YearName ( Date ( 8 ; 19 ; 2026 ) ; 0 )', '令和8']],
  },
};
