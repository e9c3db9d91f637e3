/** What NumToJText writes. */
import { Decimal } from '../decimal';
import type { Locale } from '../locale';
import { convertText, TO_FULL_WIDTH_ROMAN, TO_KANJI_DIGITS } from './kana';

export const SEPARATOR = { thousands: 1, myriads: 2, everyUnit: 3 } as const;

const CHARACTER_TYPE = { fullWidth: 1, kanji: 2, traditional: 3 } as const;

export function japaneseNumber(
  number: Decimal,
  separator: number,
  characterType: number,
  locale: Locale,
): string {
  const size = number.visible().abs();
  const sign = number.visible().isNegative() ? '-' : '';
  const [integer, places] = size.toPlainString().split('.');
  if (separator !== SEPARATOR.myriads && separator !== SEPARATOR.everyUnit) {
    const plain = places
      ? `${integer === '0' ? '' : integer}${locale.decimalMark}${places}`
      : integer;
    const grouped = separator === SEPARATOR.thousands ? inThousands(plain) : plain;
    return inCharacters(sign + grouped, characterType);
  }
  const whole =
    separator === SEPARATOR.myriads
      ? inMyriads(integer)
      : inEveryUnit(integer, characterType === CHARACTER_TYPE.traditional);
  // FileMaker appends the fraction as it would spell it alone, even if that is `9.9E-10`.
  const fraction = places ? Decimal.parse(`.${places}`).toString(locale.decimalMark) : '';
  return inCharacters(sign + (whole || '0') + fraction, characterType);
}

export function inCharacters(text: string, characterType: number): string {
  switch (characterType) {
    case CHARACTER_TYPE.fullWidth:
      return convertText(text, TO_FULL_WIDTH_ROMAN);
    case CHARACTER_TYPE.kanji:
      return convertText(text, TO_KANJI_DIGITS);
    case CHARACTER_TYPE.traditional:
      return text.replace(/\d/g, (digit) => '〇壱弐参四伍六七八九'[Number(digit)]);
    default:
      return text;
  }
}

/** For each four digits. FileMaker writes 10^24 in hiragana, and has no unit past 10^48. */
const MYRIADS = ['', ...'万億兆京垓し穰溝澗正載極'];
const TRADITIONAL_MYRIADS = ['', ...'萬億兆京垓し穣溝澗正載極'];
const UNITS = ['', ...'十百千'];
const TRADITIONAL_UNITS = ['', ...'拾陌阡'];

/** FileMaker groups whatever comes before a point, so it takes a decimal comma for a digit. */
function inThousands(plain: string): string {
  return plain.replace(/^[^.]+/, (whole) => whole.split(/(?=(?:...)+$)/).join(','));
}

function inMyriads(integer: string): string {
  return writeGroups(integer, (group, index) => Number(group) + (MYRIADS[index] ?? ''));
}

function inEveryUnit(integer: string, isTraditional: boolean): string {
  const myriads = isTraditional ? TRADITIONAL_MYRIADS : MYRIADS;
  const units = isTraditional ? TRADITIONAL_UNITS : UNITS;
  return writeGroups(integer, (group, index) => {
    // From the last myriad on, FileMaker writes bare digits and leaves out the zeros.
    if (index >= myriads.length - 1) {
      return group.replaceAll('0', '') + (group.endsWith('0') ? '' : (myriads[index] ?? ''));
    }
    const written = group.replace(/\d/g, (digit, at: number) => {
      const unit = units[group.length - 1 - at];
      if (digit === '0') return '';
      return digit === '1' && unit && !isTraditional ? unit : digit + unit;
    });
    return written + myriads[index];
  });
}

/** Writes the groups of four digits that are not zero. The rightmost has index 0. */
function writeGroups(integer: string, write: (group: string, index: number) => string): string {
  const groups = integer.split(/(?=(?:\d{4})+$)/);
  return groups
    .map((group, at) => (Number(group) === 0 ? '' : write(group, groups.length - 1 - at)))
    .join('');
}
