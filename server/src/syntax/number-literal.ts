import { fold } from './characters';

const LARGEST_EXPONENT = 799;

/** A number token in ASCII, with a point for its decimal mark. */
export function normalizeNumber(written: string): string {
  return Array.from(written, (character) => String.fromCharCode(fold(character.charCodeAt(0))))
    .join('')
    .replace(',', '.');
}

/** Why FileMaker refuses a number token, if it does. */
export function numberMistake(
  written: string,
  digits: string,
  decimalMark: string,
): string | undefined {
  if (decimalMark === ',' && written.includes('.')) {
    return `This file's decimal mark is a comma. Write ${written.replace('.', ',')}.`;
  }
  const [mantissa, exponent] = digits.toLowerCase().split('e') as [string, string?];
  if (mantissa.endsWith('.')) return `${written} needs a digit after its decimal mark.`;
  if (exponent === undefined) return undefined;
  if (!/\d/.test(exponent)) return `${written} needs digits for its exponent.`;
  if (Number(exponent) > LARGEST_EXPONENT) return `An exponent can be at most ${LARGEST_EXPONENT}.`;
  return undefined;
}
