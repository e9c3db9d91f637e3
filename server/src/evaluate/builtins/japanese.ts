import { calendarDate, dayNumber, dayOfWeek } from '../../values/calendar';
import { asCount, asNumber, asText, toNumber } from '../../values/convert';
import { lenientDay } from '../../values/temporal-convert';
import { inCharacters, japaneseNumber, SEPARATOR } from '../../values/text/japanese-number';
import * as kana from '../../values/text/kana';
import { restyle, StyledEditor } from '../../values/text/styles';
import { EMPTY, isEmpty, textValue, type Value } from '../../values/value';
import type { Builtin, Builtins, Context } from '../builtin';
import { ofDay } from './date';
import { styledValue } from './text-arguments';

export const JAPANESE_BUILTINS: Builtins = {
  Hiragana: converting(kana.TO_HIRAGANA),
  Katakana: converting(kana.TO_KATAKANA),
  KanaHankaku: converting(kana.TO_HALF_WIDTH_KANA),
  KanaZenkaku: converting(kana.TO_FULL_WIDTH_KANA),
  RomanHankaku: converting(kana.TO_HALF_WIDTH_ROMAN),
  RomanZenkaku: converting(kana.TO_FULL_WIDTH_ROMAN),
  KanjiNumeral: converting(kana.TO_KANJI_DIGITS),
  NumToJText: numToJText,
  DayNameJ: ofDay((day) => textValue(`${'日月火水木金土'[dayOfWeek(day) - 1]}曜日`)),
  MonthNameJ: ofDay((day) => textValue(`${calendarDate(day).month}月`)),
  YearName: yearName,
};

/** The newest first. FileMaker starts Meiji on the lunar date, read as a Gregorian one. */
const ERAS = [
  { name: '令和', initial: 'R', year: 2019, month: 5, day: 1 },
  { name: '平成', initial: 'H', year: 1989, month: 1, day: 8 },
  { name: '昭和', initial: 'S', year: 1926, month: 12, day: 25 },
  { name: '大正', initial: 'T', year: 1912, month: 7, day: 30 },
  { name: '明治', initial: 'M', year: 1868, month: 9, day: 8 },
];
const COMMON_ERA = '西暦';
const ERA_FORMAT = { abbreviated: 1, roman: 2 };

function converting(conversion: kana.Conversion): Builtin {
  return ([source], { locale }) => {
    if (source.type !== 'text' || !source.runs) {
      return respelled(source, kana.convertText(asText(source, locale), conversion));
    }
    const editor = new StyledEditor(source);
    let kept = 0;
    for (const { 0: match, index } of source.text.matchAll(conversion.pattern)) {
      editor.keep(kept, index);
      editor.insert({ text: conversion.convert(match) }, index);
      kept = index + match.length;
    }
    editor.keep(kept, Infinity);
    return styledValue(restyle(editor.finish(), (style) => style, true));
  };
}

/** A number, date or time stays one, and only looks different: `KanjiNumeral ( 12 ) + 1` is 13. */
function respelled(value: Value, spelling: string): Value {
  if (value.type === 'text' || value.type === 'container') return textValue(spelling);
  return value.type === 'error' ? value : { ...value, spelling };
}

function numToJText([value, separatorArgument, typeArgument]: Value[], context: Context): Value {
  const { locale } = context;
  const separator = asCount(separatorArgument, context.locale);
  const characterType = asCount(typeArgument, context.locale);
  const hasUnits = separator === SEPARATOR.myriads || separator === SEPARATOR.everyUnit;
  const number = toNumber(value, locale);
  if (number.type === 'error' && !hasUnits) return textValue(inCharacters('?', characterType));
  if (number.type === 'text') {
    if (asText(value, locale).trim() !== '') return value;
    if (isEmpty(value) || !hasUnits) return EMPTY;
  }
  const text = japaneseNumber(asNumber(value, locale), separator, characterType, locale);
  return hasUnits && number.type === 'number' ? respelled(value, text) : textValue(text);
}

function yearName([value, formatArgument]: Value[], context: Context): Value {
  if (isEmpty(value) || value.type === 'time') return EMPTY;
  const format = asCount(formatArgument, context.locale);
  const day = lenientDay(value, context);
  const year = day < 1 ? 0 : calendarDate(day).year;
  const era = ERAS.find((first) => day >= dayNumber(first.year, first.month, first.day));
  const count = era ? year - era.year + 1 : year;
  if (format === ERA_FORMAT.roman) return textValue(era ? era.initial + count : `${count} CE`);
  const name = era?.name ?? COMMON_ERA;
  const written = era && count === 1 ? '元' : count;
  return textValue((format === ERA_FORMAT.abbreviated ? `(${name[0]})` : name) + written);
}
