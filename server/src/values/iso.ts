/** Dates and times in ISO 8601, as sample data and SQL write them, whatever the locale. */
import { existingDay, joinTimestamp, SECOND_PLACES, splitTimestamp } from './calendar';
import { Decimal } from './decimal';
import { DEFAULT_LOCALE, type Locale } from './locale';
import { formatDate, formatTime } from './temporal-format';
import { dateValue, timestampValue, timeValue } from './value';
import type { DateValue, TimestampValue, TimeValue } from './value';

const ISO: Locale = {
  ...DEFAULT_LOCALE,
  dateOrder: 'ymd',
  dateSeparator: '-',
  padsDate: true,
  padsHour: true,
};

/** `2026-03-31`. */
export function parseIsoDate(text: string): DateValue | undefined {
  const match = /^(\d{4})-(\d\d?)-(\d\d?)$/.exec(text);
  if (!match) return undefined;
  const [year, month, day] = match.slice(1).map(Number);
  const number = existingDay({ year, month, day });
  return number === undefined ? undefined : dateValue(number);
}

/** `14:30` or `14:30:05.25`; as a duration, also `-1:30:00` and `100:00:00`. */
export function parseIsoTime(text: string): TimeValue | undefined {
  const match = /^(-?)(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/.exec(text);
  if (!match) return undefined;
  const [, sign, hour, minute, second = '0'] = match;
  const seconds = Decimal.fromInteger(Number(hour) * 3600 + Number(minute) * 60).add(
    Decimal.parse(second).round(SECOND_PLACES, 'down'),
  );
  return timeValue(sign ? seconds.negate() : seconds);
}

/** A date, then `T` or a space and a time of day. A date alone means its midnight. */
export function parseIsoTimestamp(text: string): TimestampValue | undefined {
  const match = /^([\d-]+)(?:[T ]((?:[01]?\d|2[0-3]):.+))?$/.exec(text);
  if (!match) return undefined;
  const date = parseIsoDate(match[1]);
  const time = parseIsoTime(match[2] ?? '0:00');
  return date && time && timestampValue(joinTimestamp(date.day, time.seconds));
}

/** `2026-03-31`, `14:30:05` or `2026-03-31 14:30:05`. */
export function formatIso(value: DateValue | TimeValue | TimestampValue): string {
  if (value.type === 'date') return formatDate(value.day, ISO);
  if (value.type === 'time') return formatTime(value.seconds, ISO);
  const { day, time } = splitTimestamp(value.seconds);
  return `${formatDate(day, ISO)} ${formatTime(time, ISO)}`;
}
