import { calendarDate, dayNumber, dayOfWeek, toInt16 } from '../../values/calendar';
import { asCount } from '../../values/convert';
import { Decimal } from '../../values/decimal';
import { checkedDate, INVALID_DATE, toDate, unreadable } from '../../values/temporal-convert';
import { emptyValue, errorValue, integerValue, isEmpty, textValue } from '../../values/value';
import type { Value } from '../../values/value';
import type { Builtin, Builtins, Context } from '../builtin';
import { numbersIn, unfitNumber } from '../numeric';

export const DATE_BUILTINS: Builtins = {
  Date: date,
  Day: ofDay((day) => integerValue(calendarDate(day).day)),
  DayName: ofDay((day, { locale }) => textValue(locale.dayNames[dayOfWeek(day) - 1])),
  DayOfWeek: ofDay((day) => integerValue(dayOfWeek(day))),
  DayOfYear: ofDay((day) => integerValue(day - newYear(day) + 1)),
  GetAsDate: ([value], context) => (isEmpty(value) ? value : toDate(value, context)),
  Month: ofDay((day) => integerValue(calendarDate(day).month)),
  MonthName: ofDay((day, { locale }) => textValue(locale.monthNames[calendarDate(day).month - 1])),
  WeekOfYear: ofDay((day) => {
    const firstSunday = newYear(day) - dayOfWeek(newYear(day)) + 1;
    return integerValue(Math.floor((day - firstSunday) / 7) + 1);
  }),
  WeekOfYearFiscal: ofDay((day, context, [, start]) => {
    const startingDay = Math.min(Math.max(toInt16(asCount(start, context.locale)), 1), 7);
    // A week belongs to the year that holds its fourth day.
    const fourthDay = day - ((dayOfWeek(day) - startingDay + 7) % 7) + 3;
    return integerValue(Math.floor((fourthDay - newYear(fourthDay)) / 7) + 1);
  }),
  Year: ofDay((day) => integerValue(calendarDate(day).year)),
};

/** A function of the day in its first argument. An empty value or a time gives an empty result. */
export function ofDay(compute: (day: number, context: Context, args: Value[]) => Value): Builtin {
  return (args, context) => {
    const [value] = args;
    if (isEmpty(value)) return value;
    if (value.type === 'time') return emptyValue('time');
    const converted = toDate(value, context);
    if (converted.type === 'date') return compute(converted.day, context, args);
    // GetAsDate takes blank text for an empty date, but these functions refuse it.
    const isBlank = value.type === 'text' && converted.type === 'text';
    return isBlank ? unreadable(value, 'date', context.locale) : converted;
  };
}

function date(args: Value[], context: Context): Value {
  const numbers = numbersIn(args, context);
  if (!Array.isArray(numbers)) return numbers;
  const emptyPart = ['month', 'day', 'year'].find((_, index) => isEmpty(args[index]));
  if (emptyPart) return errorValue(INVALID_DATE, `has an empty ${emptyPart}`);
  const parts = numbers.map((number) => Number(number.toBigInt()));
  const oversized = numbers.find((_, index) => toInt16(parts[index]) !== parts[index]);
  if (oversized) {
    return unfitNumber('numbers from -32768 to 32767', oversized, context, INVALID_DATE);
  }
  const [month, day, year] = parts;
  if (year < 1) return unfitNumber('a year from 1 on', numbers[2], context, INVALID_DATE);
  return checkedDate(Decimal.fromInteger(dayNumber(year, month, day)));
}

function newYear(day: number): number {
  return dayNumber(calendarDate(day).year, 1, 1);
}
