/** Dates, times and timestamps as FileMaker writes them in a locale. */
import { calendarDate, clockTime, SECOND_PLACES, splitTimestamp } from './calendar';
import type { ClockTime } from './calendar';
import type { Decimal } from './decimal';
import type { Locale } from './locale';

export function formatDate(
  dayNumber: number,
  locale: Locale,
  separator: string = locale.dateSeparator,
): string {
  const date = calendarDate(dayNumber);
  const year = pad(date.year, 4);
  const month = pad(date.month, locale.padsDate ? 2 : 1);
  const day = pad(date.day, locale.padsDate ? 2 : 1);
  const parts = { mdy: [month, day, year], dmy: [day, month, year], ymd: [year, month, day] };
  return parts[dateOrderFor(separator, locale)].join(separator);
}

/** A date parted by plus signs starts with its year in every locale. */
export function dateOrderFor(separator: string, locale: Locale): Locale['dateOrder'] {
  return separator === '+' ? 'ymd' : locale.dateOrder;
}

/** A computed time: signed, with any number of hours, and always with seconds. */
export function formatTime(seconds: Decimal, locale: Locale): string {
  const time = clockTime(seconds);
  const hour = pad(time.hour, locale.padsHour ? 2 : 1);
  return `${time.isNegative ? '-' : ''}${hour}:${pad(time.minute, 2)}${secondsPart(time, locale)}`;
}

/** A time as a timestamp shows it: on the locale's clock, and without seconds that are zero. */
export function formatTimeOfDay(
  seconds: Decimal,
  locale: Locale,
  usesTwelveHours: boolean = locale.usesTwelveHours,
): string {
  const time = clockTime(seconds);
  const half = usesTwelveHours ? locale.dayHalves?.[time.hour < 12 ? 0 : 1] : undefined;
  const hour = pad(half ? time.hour % 12 || 12 : time.hour, locale.padsHour ? 2 : 1);
  const rest = time.second || time.microsecond ? secondsPart(time, locale) : '';
  return `${hour}:${pad(time.minute, 2)}${rest}${half ? ` ${half}` : ''}`;
}

export function formatTimestamp(seconds: Decimal, locale: Locale): string {
  const { day, time } = splitTimestamp(seconds);
  return `${formatDate(day, locale)} ${formatTimeOfDay(time, locale)}`;
}

function secondsPart({ second, microsecond }: ClockTime, locale: Locale): string {
  const fraction = pad(microsecond, SECOND_PLACES).replace(/0+$/, '');
  return `:${pad(second, 2)}${fraction && locale.decimalMark + fraction}`;
}

function pad(number: number, width: number): string {
  return String(number).padStart(width, '0');
}
