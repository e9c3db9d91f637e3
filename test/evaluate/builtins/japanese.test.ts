import { gives } from '../gives';

gives([
  ['Hiragana ( "スシｺﾞﾊﾝ" )', 'すしごはん'],
  ['Katakana ( "すし飯" )', 'スシ飯'],
  ['KanaHankaku ( "パーティヰ" )', 'ﾊﾟｰﾃｨヰ'],
  ['KanaZenkaku ( "ﾊﾟｰﾃｨﾞ" )', 'パーティﾞ'],
  ['RomanZenkaku ( "Go 2!" )', 'Ｇｏ　２！'],
  ['RomanHankaku ( "Ｇｏ　￥２" )', 'Go ¥2'],
  ['KanjiNumeral ( 407 )', '四〇七'],
  ['KanjiNumeral ( 407 ) + 1', '408'],
  ['NumToJText ( -7654321.5 ; 1 ; 0 )', '-7,654,321.5'],
  ['NumToJText ( 300000045 ; 2 ; 1 )', '３億４５'],
  ['NumToJText ( 21015 ; 3 ; 2 )', '二万千十五'],
  ['NumToJText ( 21015 ; 3 ; 3 )', '弐萬壱阡壱拾伍'],
  ['NumToJText ( .25 ; 3 ; 2 )', '〇.二五'],
  ['DayNameJ ( Date ( 2 ; 29 ; 2024 ) ) & MonthNameJ ( Date ( 2 ; 29 ; 2024 ) )', '木曜日2月'],
  ['YearName ( Date ( 6 ; 1 ; 1989 ) ; 0 )', '平成元'],
  ['YearName ( Date ( 6 ; 1 ; 1964 ) ; 1 )', '(昭)39'],
  ['YearName ( "6/1/2024" ; 2 )', 'R6'],
  ['YearName ( "6/31/2019" ; 2 )', 'R1'],
  ['YearName ( Date ( 6 ; 1 ; 1600 ) ; 2 )', '1600 CE'],
  ['YearName ( "someday" ; 0 )', '西暦0'],
]);
