import { Decimal, MAX_PRECISION } from '../../values/decimal';
import { power } from '../../values/decimal-functions';
import { isEmpty, numberValue } from '../../values/value';
import type { ErrorValue, Value } from '../../values/value';
import type { Builtins, Context, Operand } from '../builtin';
import { divisionByZero, numbersIn, numeric, powerError } from '../numeric';

/** FileMaker compounds interest with this many more places than it shows. */
const GROWTH_GUARD_PLACES = 4;

export const FINANCIAL_BUILTINS: Builtins = {
  FV: numeric(([payment, rate, periods]) => {
    if (rate.isZero()) return payment.multiply(periods);
    const gain = interestOnOne(rate, periods, payment.precision);
    return gain instanceof Decimal ? scaled(payment, gain, rate) : gain;
  }),
  NPV: { withFields: netPresentValue },
  PMT: numeric(([principal, rate, term]) => {
    if (rate.isZero()) return scaled(principal, Decimal.ONE, term);
    const gain = interestOnOne(rate, term.negate(), principal.precision);
    return gain instanceof Decimal ? scaled(principal, rate, gain.negate()) : gain;
  }),
  PV: numeric(([payment, rate, periods]) => {
    if (rate.isZero()) return payment.multiply(periods);
    const gain = interestOnOne(rate, periods.negate(), payment.precision);
    return gain instanceof Decimal ? scaled(payment, gain.negate(), rate) : gain;
  }),
};

function netPresentValue([payments, interest]: Operand[], context: Context): Value {
  const values =
    payments.type === 'field'
      ? context.records.readAll(payments, context)
      : [context.read(payments)];
  const numbers = numbersIn(
    [context.read(interest), ...values.filter((value) => !isEmpty(value))],
    context,
  );
  if (!Array.isArray(numbers)) return numbers;
  const [rate, ...amounts] = numbers;
  const growth = Decimal.ONE.add(rate);
  if (growth.isZero()) return divisionByZero();
  let total = Decimal.ZERO.withPrecision(context.precision + GROWTH_GUARD_PLACES);
  for (const amount of amounts.reverse()) total = total.add(amount).divide(growth);
  return numberValue(total.withPrecision(context.precision));
}

/** `(1 + rate) ^ periods - 1`. */
function interestOnOne(rate: Decimal, periods: Decimal, precision: number): Decimal | ErrorValue {
  const growth = power(
    rate.add(Decimal.ONE).withPrecision(precision + GROWTH_GUARD_PLACES),
    periods,
  );
  return typeof growth === 'string' ? powerError(growth) : growth.subtract(Decimal.ONE);
}

/** `amount * factor / divisor`, rounded once, to the amount's precision. */
function scaled(amount: Decimal, factor: Decimal, divisor: Decimal): Decimal | ErrorValue {
  if (divisor.isZero()) return divisionByZero();
  const product = amount.withPrecision(2 * MAX_PRECISION).multiply(factor);
  return product.withPrecision(amount.precision).divide(divisor);
}
