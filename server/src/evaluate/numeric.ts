/** What the operators and the numeric built-ins share: reading arguments, and their faults. */
import { describeValue, toNumber } from '../values/convert';
import { Decimal } from '../values/decimal';
import { POWER_DIGITS, type PowerFault } from '../values/decimal-functions';
import { errorValue, isEmpty, numberValue } from '../values/value';
import type { ErrorValue, Value } from '../values/value';
import type { Builtin, Context } from './builtin';

const OUT_OF_RANGE = 14;
export const DIVISION_BY_ZERO = 15;

export type NumericContext = Pick<Context, 'locale' | 'precision'>;

/** An argument as a number at the precision in force; without digits it is 0. */
export function numberIn(value: Value, context: NumericContext): Decimal | ErrorValue {
  const converted = toNumber(value, context.locale);
  if (converted.type === 'error') return converted;
  return (converted.type === 'number' ? converted.number : Decimal.ZERO).atLeast(context.precision);
}

/** All the arguments as numbers, or the first `?` among them. */
export function numbersIn(values: Value[], context: NumericContext): Decimal[] | ErrorValue {
  const numbers: Decimal[] = [];
  for (const value of values) {
    const number = numberIn(value, context);
    if (!(number instanceof Decimal)) return number;
    numbers.push(number);
  }
  return numbers;
}

/** A function of numbers. `?` spreads, and when every argument is empty, so is the result. */
export function numeric(
  compute: (numbers: Decimal[], context: Context) => Decimal | Value,
): Builtin {
  return (args, context) => {
    if (args.length > 0 && args.every(isEmpty)) return args[0];
    const numbers = numbersIn(args, context);
    return Array.isArray(numbers) ? asValue(compute(numbers, context)) : numbers;
  };
}

export function asValue(result: Decimal | Value): Value {
  return result instanceof Decimal ? numberValue(result) : result;
}

export function divisionByZero(): ErrorValue {
  return errorValue(DIVISION_BY_ZERO, 'divides by zero');
}

export function powerError(fault: PowerFault): ErrorValue {
  if (fault === 'divides-by-zero') return divisionByZero();
  return errorValue(
    OUT_OF_RANGE,
    fault === 'too-large'
      ? `reaches 10^${POWER_DIGITS}, where powers and factorials end`
      : 'takes a root of a negative number',
  );
}

/** `needs a positive number, not -1`. */
export function unfitNumber(
  wanted: string,
  found: Decimal,
  context: NumericContext,
  code: number = OUT_OF_RANGE,
): ErrorValue {
  const shown = describeValue(numberValue(found), context.locale);
  return errorValue(code, `needs ${wanted}, not ${shown}`);
}
