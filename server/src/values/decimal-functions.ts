/** Powers, roots, logarithms and remainders, to the places that FileMaker keeps of each. */
import type Library from 'decimal.js';
import { Decimal, HIDDEN_PLACES, powerOfTen } from './decimal';

/** Powers and factorials fail from 10^405 on. */
export const POWER_DIGITS = 405;

/** A whole power is worked out with this many more places, and then rounded. */
const POWER_GUARD_PLACES = 10;
const LIBRARY_GUARD_DIGITS = 10;

/** FileMaker holds ninety groups of nine digits. */
const SIGNIFICANT_DIGITS = 810;

export type PowerFault = 'too-large' | 'no-real-root' | 'divides-by-zero';

/** The result has the base's precision. */
export function power(base: Decimal, exponent: Decimal): Decimal | PowerFault {
  const wide = base.withPrecision(base.precision + POWER_GUARD_PLACES);
  let result = exponent.isInteger()
    ? wholePower(wide, exponent.abs().units)
    : fractionalPower(wide, exponent.abs());
  if (exponent.isNegative()) {
    if (result === 'too-large') return Decimal.ZERO;
    if (typeof result === 'string') return result;
    if (result.isZero()) return 'divides-by-zero';
    result = Decimal.ONE.withPrecision(wide.precision).divide(result);
  }
  if (typeof result === 'string') return result;
  return result.round(base.precision + HIDDEN_PLACES).withPrecision(base.precision);
}

export function isTooLarge(number: Decimal): boolean {
  return number.abs().unitsAt(0) >= powerOfTen(POWER_DIGITS);
}

/** Rounds the quotient down, hidden places and all. The divisor must not be zero. */
export function flooredQuotient(dividend: Decimal, divisor: Decimal): Decimal {
  return dividend.divide(divisor).round(0, 'floor');
}

/** Takes the divisor's sign. The divisor must not be zero. */
export function remainder(dividend: Decimal, divisor: Decimal): Decimal {
  return dividend.subtract(divisor.multiply(flooredQuotient(dividend, divisor)));
}

export function squareRoot(number: Decimal): Decimal {
  const wholeDigits = number.unitsAt(0).toString().length / 2;
  return approximate(number, wholeDigits, HIDDEN_PLACES, (x) => x.sqrt());
}

export function exponential(number: Decimal): Decimal {
  return approximate(number, number.toDouble() / Math.LN10, 4, (x) => x.exp());
}

export function naturalLogarithm(number: Decimal): Decimal {
  return approximate(number, 0, 3, (x) => x.ln());
}

export function binaryLogarithm(number: Decimal): Decimal {
  return approximate(number, 0, 4, (x) => x.log(2));
}

export function commonLogarithm(number: Decimal): Decimal {
  return approximate(number, 0, 5, (x) => x.log(10));
}

const piByPrecision = new Map<number, Decimal>();

export function pi(precision: number): Decimal {
  let result = piByPrecision.get(precision);
  if (!result) {
    const minusOne = Decimal.ONE.negate().withPrecision(precision);
    result = approximate(minusOne, 0, HIDDEN_PLACES, (x) => x.acos());
    piByPrecision.set(precision, result);
  }
  return result;
}

function wholePower(base: Decimal, exponent: bigint): Decimal | PowerFault {
  let result = Decimal.ONE;
  for (let rest = exponent, square = base; rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = result.multiply(square);
    if (isTooLarge(result) || isTooLarge(square)) return 'too-large';
    if (rest > 1n) square = square.multiply(square);
  }
  return result;
}

function fractionalPower(base: Decimal, exponent: Decimal): Decimal | PowerFault {
  if (base.isNegative()) return 'no-real-root';
  if (base.isZero()) return base;
  const wholeDigits = commonLogarithm(base).multiply(exponent).toDouble();
  if (wholeDigits >= POWER_DIGITS) return 'too-large';
  if (wholeDigits < -2 * POWER_DIGITS) return Decimal.ZERO;
  return approximate(base, wholeDigits, HIDDEN_PLACES, (x) => x.pow(exactDigits(exponent)));
}

let library: typeof Library | undefined;

/** Correctly rounded, to the number's precision and so many hidden places. */
function approximate(
  number: Decimal,
  wholeDigits: number,
  hiddenPlaces: number,
  compute: (number: Library) => Library,
): Decimal {
  // Loaded on first use: most formulas never need it, and start-up time matters.
  library ??= (require('decimal.js') as typeof Library).clone();
  const places = number.precision + hiddenPlaces;
  const digits = Math.max(Math.ceil(wholeDigits), 0) + places + LIBRARY_GUARD_DIGITS;
  // Cutting off first keeps the result from being rounded twice.
  library.set({ precision: Math.min(digits, SIGNIFICANT_DIGITS), rounding: library.ROUND_DOWN });
  const fixed = compute(new library(exactDigits(number))).toFixed(places, library.ROUND_HALF_UP);
  return Decimal.fromUnits(BigInt(fixed.replace('.', '')), places, number.precision);
}

function exactDigits(number: Decimal): string {
  return `${number.units}e-${number.scale}`;
}
