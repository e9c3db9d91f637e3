/** Get: from the sample data where it says, and otherwise from the clock and chance. */
import type { GetParameter } from '../../catalog/entries';
import { ENGLISH } from '../../catalog/language';
import {
  calendarDate,
  fromUnixMilliseconds,
  joinTimestamp,
  splitTimestamp,
} from '../../values/calendar';
import type { Decimal } from '../../values/decimal';
import { formatTimeOfDay } from '../../values/temporal-format';
import {
  dateValue,
  integerValue,
  textValue,
  timestampValue,
  timeValue,
  type Value,
} from '../../values/value';
import type { Context } from '../builtin';
import { needsData } from '../failure';

const WITHOUT_DATA = new Map<string, (context: Context) => Value>([
  ['CurrentDate', (context) => dateValue(localTime(context).day)],
  ['CurrentTime', currentTime],
  ['CurrentTimestamp', currentTimestamp],
  ['CurrentHostTimestamp', currentTimestamp],
  ['CurrentTimeUTCMilliseconds', (context) => sinceDayOne(context, 3)],
  ['CurrentTimeUTCMicroseconds', (context) => sinceDayOne(context, 6)],
  ['UUID', uuid],
  ['UUIDNumber', (context) => integerValue(BigInt(`0x${randomHex(context, 24)}`))],
]);

export function getValue(parameter: GetParameter, context: Context): Value {
  const name = parameter.replacement ?? parameter.name;
  const value = context.records.get(parameter, context) ?? WITHOUT_DATA.get(name)?.(context);
  if (value) return value;
  throw needsData(`Needs Get ( ${name} ), which is not in the sample data.`, { kind: 'get', name });
}

export function currentYear(context: Context): number {
  return calendarDate(localTime(context).day).year;
}

/** A date, time or timestamp in the sample data sets the clock for the other two. */
function localTime(context: Context): { day: number; time: Decimal } {
  const [date, time, timestamp] = ['currentdate', 'currenttime', 'currenttimestamp'].map((key) => {
    const parameter = ENGLISH.getParameters.get(key);
    return parameter && context.records.get(parameter, context);
  });
  const now = context.environment.now();
  const wholeSeconds = Math.floor(now / 1000) * 1000;
  const clock = splitTimestamp(
    timestamp?.type === 'timestamp'
      ? timestamp.seconds
      : fromUnixMilliseconds(wholeSeconds + context.environment.utcOffset(now) * 60_000),
  );
  return {
    day: date?.type === 'date' ? date.day : clock.day,
    time: time?.type === 'time' ? time.seconds : clock.time,
  };
}

function currentTime(context: Context): Value {
  const { time } = localTime(context);
  return { ...timeValue(time), spelling: formatTimeOfDay(time, context.locale) };
}

function currentTimestamp(context: Context): Value {
  const { day, time } = localTime(context);
  return timestampValue(joinTimestamp(day, time));
}

function sinceDayOne(context: Context, places: number): Value {
  return integerValue(fromUnixMilliseconds(context.environment.now()).unitsAt(places));
}

/** Version 4, in upper case. */
function uuid(context: Context): Value {
  const hex = randomHex(context, 16);
  const variant = '89ab'[Number.parseInt(hex[16], 16) % 4];
  const groups = [
    hex.slice(0, 8),
    hex.slice(8, 12),
    `4${hex.slice(13, 16)}`,
    variant + hex.slice(17, 20),
    hex.slice(20),
  ];
  return textValue(groups.join('-').toUpperCase());
}

export function randomHex({ environment }: Context, byteCount: number): string {
  return Buffer.from(environment.randomBytes(byteCount)).toString('hex');
}
