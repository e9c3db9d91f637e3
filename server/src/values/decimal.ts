export const DEFAULT_PRECISION = 16;
export const MAX_PRECISION = 400;

/** A limit of ours on the size of a result, far past the 800 digits that FileMaker documents. */
export const MAX_DIGITS = 5000;

/** Results keep this many places beyond those that are shown. */
export const HIDDEN_PLACES = 2;

/** FileMaker stores digits in groups of nine, which shows in its products and its spelling. */
const GROUP_DIGITS = 9;
const GROUP = 1_000_000_000n;

export type Rounding = 'half-up' | 'down' | 'floor' | 'ceiling';

/**
 * FileMaker's number: `units / 10^scale`, with no trailing zero after the point. It shows
 * `precision` places and may hold more, which only further arithmetic sees.
 */
export class Decimal {
  static readonly ZERO: Decimal = new Decimal(0n, 0, DEFAULT_PRECISION);
  static readonly ONE: Decimal = new Decimal(1n, 0, DEFAULT_PRECISION);

  // Declared only: emitted class fields would initialise every number twice.
  declare readonly units: bigint;
  declare readonly scale: number;
  declare readonly precision: number;

  private constructor(units: bigint, scale: number, precision: number) {
    this.units = units;
    this.scale = scale;
    this.precision = precision;
  }

  static fromInteger(integer: number | bigint): Decimal {
    return new Decimal(BigInt(integer), 0, DEFAULT_PRECISION);
  }

  /** `units / 10^scale`, for a scale of either sign. */
  static fromUnits(units: bigint, scale: number, precision: number = DEFAULT_PRECISION): Decimal {
    if (scale <= 0) return new Decimal(scale ? units * powerOfTen(-scale) : units, 0, precision);
    if (units === 0n) return new Decimal(0n, 0, precision);
    while (scale >= GROUP_DIGITS && units % GROUP === 0n) {
      units /= GROUP;
      scale -= GROUP_DIGITS;
    }
    while (scale > 0 && units % 10n === 0n) {
      units /= 10n;
      scale--;
    }
    return new Decimal(units, scale, precision);
  }

  /**
   * Reads well-formed ASCII such as `-1.50`, `.5` or `1e+9`, whose exponent the caller has bounded.
   * The precision is as many places as it spells out, and at least 16.
   */
  static parse(digits: string): Decimal {
    const exponentAt = digits.search(/e/i);
    const mantissa = exponentAt < 0 ? digits : digits.slice(0, exponentAt);
    const exponent = exponentAt < 0 ? 0 : Number(digits.slice(exponentAt + 1));
    const pointAt = mantissa.indexOf('.');
    const scale = (pointAt < 0 ? 0 : mantissa.length - pointAt - 1) - exponent;
    const precision = Math.min(Math.max(scale, DEFAULT_PRECISION), MAX_PRECISION);
    const exact = Decimal.fromUnits(BigInt(mantissa.replace('.', '')), scale, precision);
    return exact.round(precision + HIDDEN_PLACES);
  }

  /** The shortest decimal that reads back as this finite double. */
  static fromDouble(double: number): Decimal {
    return Decimal.parse(String(double));
  }

  /** Sees the hidden places, as FileMaker's truth test does. */
  isZero(): boolean {
    return this.units === 0n;
  }

  isNegative(): boolean {
    return this.units < 0n;
  }

  isInteger(): boolean {
    return this.scale === 0;
  }

  sign(): number {
    return this.units < 0n ? -1 : Number(this.units > 0n);
  }

  negate(): Decimal {
    return new Decimal(-this.units, this.scale, this.precision);
  }

  abs(): Decimal {
    return this.units < 0n ? this.negate() : this;
  }

  withPrecision(precision: number): Decimal {
    return precision === this.precision ? this : new Decimal(this.units, this.scale, precision);
  }

  /** Raises the precision, as a surrounding SetPrecision does. */
  atLeast(precision: number): Decimal {
    return precision > this.precision ? this.withPrecision(precision) : this;
  }

  add(other: Decimal): Decimal {
    const precision = Math.max(this.precision, other.precision);
    if (this.scale === 0 && other.scale === 0) {
      return new Decimal(this.units + other.units, 0, precision);
    }
    const scale = Math.max(this.scale, other.scale);
    const sum = Decimal.fromUnits(this.unitsAt(scale) + other.unitsAt(scale), scale, precision);
    // A difference too small to show is exactly zero, so 1/3 * 3 - 1 is false.
    const cancels = this.sign() * other.sign() < 0 && sum.visible().isZero();
    return cancels ? new Decimal(0n, 0, precision) : sum;
  }

  subtract(other: Decimal): Decimal {
    if (this.scale === 0 && other.scale === 0) {
      return new Decimal(this.units - other.units, 0, Math.max(this.precision, other.precision));
    }
    return this.add(other.negate());
  }

  /**
   * FileMaker multiplies by one nine-digit group of `other` at a time and cuts off each partial
   * product, so the last hidden place depends on the order of the operands.
   */
  multiply(other: Decimal): Decimal {
    const precision = Math.max(this.precision, other.precision);
    const exactScale = this.scale + other.scale;
    if (exactScale === 0) return new Decimal(this.units * other.units, 0, precision);
    const places = precision + HIDDEN_PLACES;
    if (exactScale <= places) {
      return Decimal.fromUnits(this.units * other.units, exactScale, precision);
    }
    const kept = wholeGroups(places);
    let groupScale = wholeGroups(other.scale);
    let rest = other.unitsAt(groupScale);
    let sum = 0n;
    for (; groupScale > 0; groupScale -= GROUP_DIGITS, rest /= GROUP) {
      sum += shift(this.units * (rest % GROUP), kept - this.scale - groupScale);
    }
    sum += shift(this.units * rest, kept - this.scale);
    return Decimal.fromUnits(shift(sum, places - kept), places, precision);
  }

  /** The quotient has the dividend's precision. The divisor must not be zero. */
  divide(divisor: Decimal): Decimal {
    const scale = this.precision + HIDDEN_PLACES;
    const exponent = scale - this.scale + divisor.scale;
    const quotient =
      exponent >= 0
        ? divideRounded(this.units * powerOfTen(exponent), divisor.units, 'half-up')
        : divideRounded(this.units, divisor.units * powerOfTen(-exponent), 'half-up');
    return Decimal.fromUnits(quotient, scale, this.precision);
  }

  /** Negative, zero or positive. Both sides are first rounded to the larger precision. */
  compare(other: Decimal): number {
    if (this.scale === other.scale && this.scale <= DEFAULT_PRECISION) {
      return this.units < other.units ? -1 : Number(this.units > other.units);
    }
    const precision = Math.max(this.precision, other.precision);
    const left = this.round(precision);
    const right = other.round(precision);
    const scale = Math.max(left.scale, right.scale);
    const difference = left.unitsAt(scale) - right.unitsAt(scale);
    return difference < 0n ? -1 : Number(difference > 0n);
  }

  /** To so many places; negative ones round to tens, hundreds and so on. Halves go away from zero. */
  round(places: number, rounding: Rounding = 'half-up'): Decimal {
    if (this.scale <= places) return this;
    if (places < -MAX_DIGITS) return new Decimal(0n, 0, this.precision);
    const units = divideRounded(this.units, powerOfTen(this.scale - places), rounding);
    return Decimal.fromUnits(units, places, this.precision);
  }

  /** Without its hidden places. */
  visible(): Decimal {
    return this.round(this.precision);
  }

  /** The integer part of what is shown. */
  toBigInt(): bigint {
    return this.scale === 0 ? this.units : this.visible().round(0, 'down').units;
  }

  /** The nearest double, hidden places included. */
  toDouble(): number {
    return this.scale === 0 ? Number(this.units) : Number(`${this.units}e-${this.scale}`);
  }

  /** What is shown, with a leading zero and never an exponent: `-0.5`, `1000000000`. */
  toPlainString(): string {
    const { units, scale } = this.visible();
    if (scale === 0) return units.toString();
    const digits = (units < 0n ? -units : units).toString().padStart(scale + 1, '0');
    return `${units < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  }

  /** As FileMaker spells it: `.5`, `1500000000`, but `1.0E+9` and `1.0E-10`. */
  toString(decimalMark: string = '.'): string {
    if (this.scale === 0 && this.units < GROUP && this.units > -GROUP) return this.units.toString();
    const { units, scale } = this.visible();
    if (units === 0n) return '0';
    const sign = units < 0n ? '-' : '';
    const digits = (units < 0n ? -units : units).toString();
    const wholeLength = digits.length - scale;
    // It turns scientific when the group of nine digits beside the point is all zeros.
    const isScientific =
      wholeLength > GROUP_DIGITS
        ? digits.startsWith('000000000', wholeLength - GROUP_DIGITS)
        : wholeLength <= -GROUP_DIGITS;
    if (isScientific) {
      const fraction = digits.slice(1).replace(/(?<!0)0+$/, '') || '0';
      const exponent = wholeLength - 1;
      return `${sign}${digits[0]}${decimalMark}${fraction}E${exponent < 0 ? '' : '+'}${exponent}`;
    }
    if (scale === 0) return sign + digits;
    const padded = digits.padStart(scale, '0');
    return sign + padded.slice(0, -scale) + decimalMark + padded.slice(-scale);
  }

  /** The number times `10^scale`, with any further places cut off. */
  unitsAt(scale: number): bigint {
    return shift(this.units, scale - this.scale);
  }
}

const powersOfTen = new Map<number, bigint>();

export function powerOfTen(exponent: number): bigint {
  let power = powersOfTen.get(exponent);
  if (power === undefined) {
    power = 10n ** BigInt(exponent);
    if (exponent <= 4 * MAX_PRECISION) powersOfTen.set(exponent, power);
  }
  return power;
}

function shift(units: bigint, places: number): bigint {
  if (places === 0) return units;
  return places > 0 ? units * powerOfTen(places) : units / powerOfTen(-places);
}

function wholeGroups(places: number): number {
  return Math.ceil(places / GROUP_DIGITS) * GROUP_DIGITS;
}

function divideRounded(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const remainder = dividend % divisor;
  if (remainder === 0n || rounding === 'down') return quotient;
  const isNegative = dividend < 0n !== divisor < 0n;
  const goesAway =
    rounding === 'half-up'
      ? 2n * (remainder < 0n ? -remainder : remainder) >= (divisor < 0n ? -divisor : divisor)
      : isNegative === (rounding === 'floor');
  if (!goesAway) return quotient;
  return isNegative ? quotient - 1n : quotient + 1n;
}
