import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  calendarDate,
  dayNumber,
  dayOfWeek,
  fromUnixMilliseconds,
  LAST_DAY,
} from '../../server/src/values/calendar';
import { asText } from '../../server/src/values/convert';
import { Decimal } from '../../server/src/values/decimal';
import {
  formatIso,
  parseIsoDate,
  parseIsoTime,
  parseIsoTimestamp,
} from '../../server/src/values/iso';
import { findLocale, LOCALE_TAGS } from '../../server/src/values/locale';
import { toDate, toTime, toTimestamp } from '../../server/src/values/temporal-convert';
import { dateValue, textValue, timestampValue, timeValue } from '../../server/src/values/value';

const SEEDED = { seed: 4000, numRuns: 500 };
const DAY_ONE = Date.parse('0001-01-01T00:00:00Z');
const DAY = 86_400_000;

const anyDay = fc.integer({ min: 1, max: LAST_DAY });
const anyLocale = fc.constantFrom(...LOCALE_TAGS).map((tag) => findLocale(tag)!);
const anyMoment = fc.bigInt(0n, BigInt(LAST_DAY) * 86_400_000_000n - 1n);

describe('against JavaScript’s calendar', () => {
  it('names the same day', () => {
    fc.assert(
      fc.property(anyDay, (day) => {
        const other = new Date(DAY_ONE + (day - 1) * DAY);
        expect(calendarDate(day)).toEqual({
          year: other.getUTCFullYear(),
          month: other.getUTCMonth() + 1,
          day: other.getUTCDate(),
        });
        expect(dayOfWeek(day)).toBe(other.getUTCDay() + 1);
      }),
      SEEDED,
    );
  });

  it('agrees on the first and last day of every year', () => {
    const wrong = Array.from({ length: 4000 }, (_, index) => index + 1).filter((year) => {
      const first = (new Date(DAY_ONE).setUTCFullYear(year) - DAY_ONE) / DAY + 1;
      return calendarDate(first).year !== year || calendarDate(first - 1).year !== year - 1;
    });
    expect(wrong).toEqual([]);
  });

  it('rolls months and days over alike', () => {
    const part = fc.integer({ min: -3000, max: 3000 });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 4000 }), part, part, (year, month, day) => {
        const other = new Date(DAY_ONE).setUTCFullYear(year, month - 1, day);
        return dayNumber(year, month, day) === (other - DAY_ONE) / DAY + 1;
      }),
      SEEDED,
    );
  });

  it('converts the clock', () => {
    const seconds = fromUnixMilliseconds(Date.parse('2031-07-09T18:04:05.250Z'));
    expect(formatIso(timestampValue(seconds))).toBe('2031-07-09 18:04:05.25');
  });
});

describe('round trips', () => {
  it('reads back what it writes, in every locale', () => {
    fc.assert(
      fc.property(anyLocale, anyDay, anyMoment, (locale, day, microseconds) => {
        const context = { locale, currentYear: 2030 };
        const seconds = Decimal.fromUnits(microseconds, 6);
        const written = (value) => textValue(asText(value, locale));
        expect(toDate(written(dateValue(day)), context)).toMatchObject({ day });
        expect(toTimestamp(written(timestampValue(seconds)), context)).toMatchObject({ seconds });
        const time = timeValue(seconds.negate());
        expect(toTime(written(time), context)).toMatchObject(time);
      }),
      SEEDED,
    );
  });

  it('reads back ISO', () => {
    fc.assert(
      fc.property(anyDay, anyMoment, (day, microseconds) => {
        const seconds = Decimal.fromUnits(microseconds, 6);
        expect(parseIsoDate(formatIso(dateValue(day)))).toEqual(dateValue(day));
        expect(parseIsoTime(formatIso(timeValue(seconds)))).toEqual(timeValue(seconds));
        const timestamp = timestampValue(seconds);
        expect(parseIsoTimestamp(formatIso(timestamp))).toEqual(timestamp);
      }),
      SEEDED,
    );
  });
});

it('refuses ISO text that names no moment', () => {
  expect(parseIsoDate('2031-02-29')).toBeUndefined();
  expect(parseIsoDate('4001-01-01')).toBeUndefined();
  expect(parseIsoTime('10:60')).toBeUndefined();
  expect(parseIsoTimestamp('2031-02-28T24:30')).toBeUndefined();
  expect(parseIsoTimestamp('2031-02-28T10:30:00+02:00')).toBeUndefined();
});
