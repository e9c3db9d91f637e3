/** Any value as a date, time or timestamp. Each gives an empty value for an empty one, or `?`. */
import {
  dayNumber,
  isDayInRange,
  joinTimestamp,
  LAST_DAY,
  SECOND_PLACES,
  splitTimestamp,
  toInt16,
} from './calendar';
import { asCount, asText, describeValue } from './convert';
import type { Decimal } from './decimal';
import type { Locale } from './locale';
import { formatTimeOfDay } from './temporal-format';
import {
  parseDateAndTime,
  parseTime,
  parseTimeOfDay,
  readTypedDate,
  timestampSeconds,
} from './temporal-parse';
import { dateValue, emptyValue, errorValue, timestampValue, timeValue } from './value';
import type { DateValue, ErrorValue, TextValue, TimestampValue, TimeValue, Value } from './value';

export const INVALID_DATE = 500;
const INVALID_TIME = 501;

/** A time has fewer than 2^31 hours. */
const TIME_LIMIT = 2 ** 31 * 3600;

export interface DateContext {
  locale: Locale;
  /** Completes a date typed with a two-digit year, or with none. */
  readonly currentYear: number;
}

export function toDate(value: Value, context: DateContext): DateValue | TextValue | ErrorValue {
  switch (value.type) {
    case 'date':
    case 'error':
      return value;
    case 'number':
      return checkedDate(value.number);
    case 'timestamp':
      return dateValue(splitTimestamp(value.seconds).day);
    case 'time':
      return errorValue(INVALID_DATE, 'is given a time, which has no date');
    case 'container':
      return emptyValue('date');
    case 'text':
      if (!value.text.trim()) return emptyValue('date');
      return (
        parseDateAndTime(value.text, context.locale, context.currentYear)?.date ??
        unreadable(value, 'date', context.locale)
      );
  }
}

export function toTime(value: Value, context: DateContext): TimeValue | TextValue | ErrorValue {
  switch (value.type) {
    case 'time':
    case 'error':
      return value;
    case 'number':
      return checkedTime(value.number);
    case 'date':
      return timeValue(joinTimestamp(value.day));
    case 'timestamp':
      return timeOfDay(splitTimestamp(value.seconds).time, context.locale);
    case 'container':
      return emptyValue('time');
    case 'text':
      return textToTime(value, context);
  }
}

export function toTimestamp(
  value: Value,
  context: DateContext,
): TimestampValue | TextValue | ErrorValue {
  switch (value.type) {
    case 'timestamp':
    case 'error':
      return value;
    case 'number':
      return checkedTimestamp(value.number);
    case 'date':
      return timestampValue(joinTimestamp(value.day));
    case 'time':
      return checkedTimestamp(value.seconds);
    case 'container':
      return emptyValue('timestamp');
    case 'text':
      return textToTimestamp(value, context);
  }
}

/** A day number that never fails: an impossible month is January, days roll over, and the rest is day 0. */
export function lenientDay(value: Value, context: DateContext): number {
  if (value.type === 'number') return asCount(value, context.locale);
  const date = toDate(value.type === 'text' ? toTimestamp(value, context) : value, context);
  const typed = readTypedDate(asText(value, context.locale), context.locale, context.currentYear);
  if (date.type === 'date' && (typed || value.type !== 'text')) return date.day;
  if (!typed || typed.year < 1 || typed.year > 9999) return 0;
  const month = typed.month >= 1 && typed.month <= 12 ? typed.month : 1;
  return dayNumber(typed.year, month, toInt16(typed.day));
}

/** The date of a day number, whose fraction is dropped. */
export function checkedDate(number: Decimal): DateValue | ErrorValue {
  const day = Number(number.toBigInt());
  if (isDayInRange(day)) return dateValue(day);
  return errorValue(INVALID_DATE, 'gives a date outside the years 1 to 4000');
}

export function checkedTime(seconds: Decimal): TimeValue | ErrorValue {
  if (Math.abs(Number(seconds.toBigInt())) < TIME_LIMIT) return timeValue(toMicroseconds(seconds));
  return errorValue(INVALID_TIME, 'gives a time of more than 2,147,483,647 hours');
}

export function checkedTimestamp(seconds: Decimal): TimestampValue | ErrorValue {
  if (!seconds.isNegative() && seconds.compare(joinTimestamp(LAST_DAY + 1)) < 0) {
    return timestampValue(toMicroseconds(seconds));
  }
  return errorValue(INVALID_DATE, 'gives a timestamp outside the years 1 to 4000');
}

function textToTime(value: TextValue, context: DateContext): TimeValue | TextValue | ErrorValue {
  const { locale } = context;
  if (!value.text.trim()) return emptyValue('time');
  const time = parseTime(value.text, locale);
  if (time) return time.spelling ? time : checkedTime(time.seconds);
  const stamped = parseDateAndTime(value.text, locale, context.currentYear)?.time;
  return stamped ? timeOfDay(stamped.seconds, locale) : unreadable(value, 'time', locale);
}

function textToTimestamp(
  value: TextValue,
  context: DateContext,
): TimestampValue | TextValue | ErrorValue {
  const { locale } = context;
  if (!value.text.trim()) return emptyValue('timestamp');
  const parsed = parseDateAndTime(value.text, locale, context.currentYear);
  if (!parsed) {
    const time = parseTimeOfDay(value.text, locale);
    return time ? checkedTimestamp(time.seconds) : unreadable(value, 'timestamp', locale);
  }
  const timestamp = checkedTimestamp(timestampSeconds(parsed));
  if (timestamp.type === 'error') return timestamp;
  const { day, time } = splitTimestamp(timestamp.seconds);
  if (day !== parsed.date.day) return timestamp;
  return { ...timestamp, spelling: `${parsed.date.spelling} ${formatTimeOfDay(time, locale)}` };
}

function timeOfDay(seconds: Decimal, locale: Locale): TimeValue {
  return { type: 'time', seconds, spelling: formatTimeOfDay(seconds, locale) };
}

function toMicroseconds(seconds: Decimal): Decimal {
  return seconds.visible().round(SECOND_PLACES, 'down');
}

export function unreadable(
  value: Value,
  type: 'date' | 'time' | 'timestamp',
  locale: Locale,
): ErrorValue {
  const names: Record<string, string> = { d: 'day', m: 'month', y: 'year' };
  const date = [...locale.dateOrder].map((part) => names[part]).join(locale.dateSeparator);
  const form = { date, time: 'hours:minutes:seconds', timestamp: `${date} hours:minutes` }[type];
  return errorValue(
    type === 'time' ? INVALID_TIME : INVALID_DATE,
    `cannot read ${describeValue(value, locale)} as a ${type}, which is ${form} in ${locale.tag}`,
  );
}
