/** FileMaker's calendar: Gregorian throughout, from day 1 (1 January 0001) to the end of 4000. */
import { Decimal } from './decimal';

export const LAST_DAY = 1_460_970;
export const SECONDS_PER_DAY = 86_400;

/** Times and timestamps are cut off at this many places. */
export const SECOND_PLACES = 6;

const MICROSECONDS = 1_000_000n;
const MILLISECONDS_PER_DAY = SECONDS_PER_DAY * 1000;
const UNIX_EPOCH_DAY = 719_163;
const DAYS_PER_400_YEARS = 146_097;
const DAYS_BEFORE_MONTH: number[] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

export interface CalendarDate {
  year: number;
  month: number;
  day: number;
}

/** The size of a time, with its sign apart. */
export interface ClockTime {
  isNegative: boolean;
  hour: number;
  minute: number;
  second: number;
  microsecond: number;
}

/** Months and days outside their range roll over. The result may lie outside the calendar. */
export function dayNumber(year: number, month: number, day: number): number {
  const extraYears = Math.floor((month - 1) / 12);
  const monthIndex = month - 1 - extraYears * 12;
  const past = year + extraYears - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  const leapDay = Number(monthIndex > 1 && isLeapYear(past + 1));
  return past * 365 + leapDays + DAYS_BEFORE_MONTH[monthIndex] + leapDay + day;
}

export function calendarDate(day: number): CalendarDate {
  let year = Math.floor(((day - 1) * 400) / DAYS_PER_400_YEARS) + 1;
  if (dayNumber(year + 1, 1, 1) <= day) year++;
  let month = Math.floor((day - dayNumber(year, 1, 1)) / 31) + 1;
  if (dayNumber(year, month + 1, 1) <= day) month++;
  return { year, month, day: day - dayNumber(year, month, 0) };
}

export function isDayInRange(day: number): boolean {
  return day >= 1 && day <= LAST_DAY;
}

/** The number of a day that exists as written; undefined for 30 February. */
export function existingDay({ year, month, day }: CalendarDate): number | undefined {
  if (month < 1 || month > 12 || day < 1) return undefined;
  const number = dayNumber(year, month, day);
  return isDayInRange(number) && number < dayNumber(year, month + 1, 1) ? number : undefined;
}

/** 1 for Sunday, 7 for Saturday. */
export function dayOfWeek(day: number): number {
  return (((day % 7) + 7) % 7) + 1;
}

export function clockTime(seconds: Decimal): ClockTime {
  const microseconds = seconds.abs().unitsAt(SECOND_PLACES);
  const whole = Number(microseconds / MICROSECONDS);
  return {
    isNegative: seconds.isNegative(),
    hour: Math.floor(whole / 3600),
    minute: Math.floor(whole / 60) % 60,
    second: whole % 60,
    microsecond: Number(microseconds % MICROSECONDS),
  };
}

/** A timestamp's seconds, from a day and the seconds since its midnight. */
export function joinTimestamp(day: number, time: Decimal = Decimal.ZERO): Decimal {
  return Decimal.fromInteger((day - 1) * SECONDS_PER_DAY).add(time);
}

export function splitTimestamp(seconds: Decimal): { day: number; time: Decimal } {
  const day = Math.floor(Number(seconds.unitsAt(0)) / SECONDS_PER_DAY) + 1;
  return { day, time: seconds.subtract(joinTimestamp(day)) };
}

/** A timestamp's seconds for the milliseconds since 1970 that JavaScript counts. */
export function fromUnixMilliseconds(milliseconds: number): Decimal {
  const sinceDayOne = Math.floor(milliseconds) + (UNIX_EPOCH_DAY - 1) * MILLISECONDS_PER_DAY;
  return Decimal.fromUnits(BigInt(sinceDayOne), 3);
}

function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** FileMaker holds a date's parts in sixteen bits. */
export function toInt16(integer: number): number {
  return (integer << 16) >> 16;
}
