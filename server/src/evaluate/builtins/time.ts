import {
  calendarDate,
  dayNumber,
  joinTimestamp,
  SECONDS_PER_DAY,
  toInt16,
} from '../../values/calendar';
import type { CalendarDate } from '../../values/calendar';
import { Decimal } from '../../values/decimal';
import { flooredQuotient, remainder } from '../../values/decimal-functions';
import {
  checkedTime,
  checkedTimestamp,
  INVALID_DATE,
  toDate,
  toTime,
  toTimestamp,
  unreadable,
} from '../../values/temporal-convert';
import { parseDateAndTime, readTypedDate } from '../../values/temporal-parse';
import { emptyValue, errorValue, isEmpty, numberValue, timeValue } from '../../values/value';
import type { ErrorValue, Value } from '../../values/value';
import type { Builtin, Builtins, Context } from '../builtin';
import { numbersIn } from '../numeric';

const MINUTE = Decimal.fromInteger(60);
const HOUR = Decimal.fromInteger(3600);
const DAY = Decimal.fromInteger(SECONDS_PER_DAY);

export const TIME_BUILTINS: Builtins = {
  GetAsTime: ([value], context) => (isEmpty(value) ? value : toTime(value, context)),
  GetAsTimestamp: ([value], context) => (isEmpty(value) ? value : toTimestamp(value, context)),
  Hour: timePart((seconds) => flooredQuotient(seconds, HOUR)),
  Minute: timePart((seconds) => flooredQuotient(remainder(seconds, HOUR), MINUTE)),
  Seconds: timePart((seconds) => remainder(seconds, MINUTE)),
  Time: time,
  Timestamp: timestamp,
};

/** Each part of a negative time is negative. */
function timePart(compute: (seconds: Decimal) => Decimal): Builtin {
  return ([value], context) => {
    if (isEmpty(value)) return value;
    const converted = toTimeOrMidnight(value, context);
    if (converted.type === 'error') return converted;
    const seconds = converted.type === 'time' ? converted.seconds : Decimal.ZERO;
    const part = compute(seconds.abs());
    return numberValue(seconds.isNegative() ? part.negate() : part);
  };
}

function time(args: Value[], context: Context): Value {
  const numbers = numbersIn(args, context);
  if (!Array.isArray(numbers)) return numbers;
  const [hours, minutes, seconds] = numbers;
  // Hours and minutes give whole seconds only, so a third of an hour is 0:19:59.
  const whole = hours.multiply(HOUR).add(minutes.multiply(MINUTE)).round(0, 'down');
  return checkedTime(whole.add(seconds));
}

function timestamp([dateArgument, timeArgument]: Value[], context: Context): Value {
  // When the time is `?`, FileMaker hands back the date argument.
  if (timeArgument.type === 'error') return dateArgument;
  if (isEmpty(dateArgument) && isEmpty(timeArgument)) return dateArgument;
  const date = looseDate(dateArgument, context);
  if ('type' in date) return date;
  const clock = toTimeOrMidnight(timeArgument, context);
  if (clock.type === 'error') return { ...clock, code: INVALID_DATE };
  if (clock.type !== 'time') return emptyValue('timestamp');
  const extraDays = flooredQuotient(clock.seconds, DAY).toDouble();
  const day = dayNumber(date.year, toInt16(date.month), toInt16(date.day + extraDays));
  return checkedTimestamp(joinTimestamp(day, remainder(clock.seconds, DAY)));
}

/** Unlike GetAsDate, Timestamp lets the days and months of a text roll over. */
function looseDate(value: Value, context: Context): CalendarDate | ErrorValue {
  if (value.type === 'text' && !isEmpty(value)) {
    const typed = readTypedDate(value.text, context.locale, context.currentYear);
    const fits = typed && toInt16(typed.year) === typed.year;
    return fits ? typed : unreadable(value, 'date', context.locale);
  }
  const date = toDate(value, context);
  if (date.type === 'text') return errorValue(INVALID_DATE, 'has no date');
  return date.type === 'date' ? calendarDate(date.day) : date;
}

/** Unlike GetAsTime, these functions take the text of a date for its midnight. */
function toTimeOrMidnight(value: Value, context: Context): Value {
  const converted = toTime(value, context);
  if (converted.type !== 'error' || value.type !== 'text') return converted;
  const isDate = parseDateAndTime(value.text, context.locale, context.currentYear) !== undefined;
  return isDate ? timeValue(Decimal.ZERO) : converted;
}
