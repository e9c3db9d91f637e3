/** How the text functions read their arguments and wrap their results. */
import { asNumber, asText } from '../../values/convert';
import type { StyledText } from '../../values/text/styles';
import { textValue, type TextValue, type Value } from '../../values/value';
import type { Context } from '../builtin';

/** Text stays the same object, which is what the remembered indexes are found by. */
export function styledArgument(value: Value, context: Context): StyledText {
  return value.type === 'text' ? value : { text: asText(value, context.locale) };
}

export function styledValue({ text, runs }: StyledText): TextValue {
  return runs ? { type: 'text', text, runs } : textValue(text);
}

/** A count or a start: 0 if it is negative, and otherwise cut to 32 bits without a sign. */
export function unsignedArgument(value: Value, context: Context): number {
  const integer = integerArgument(value, context);
  return integer < 0 ? 0 : integer >>> 0;
}

/** As `unsignedArgument`, for the functions that take 2^31 and above for negative as well. */
export function positiveArgument(value: Value, context: Context): number {
  return Math.max(0, unsignedArgument(value, context) | 0);
}

/** Cut to 32 bits with a sign. */
export function signedArgument(value: Value, context: Context): number {
  return integerArgument(value, context) | 0;
}

const DIGITS_READ = 10n ** 27n;
const WRAP = 2n ** 32n;

/** Hidden places count, so `1/3 * 9` is 2. Of a huge number FileMaker reads the last 27 digits. */
function integerArgument(value: Value, context: Context): number {
  const integer = asNumber(value, context.locale).unitsAt(0);
  const double = Number(integer);
  return Number.isSafeInteger(double) ? double : Number((integer % DIGITS_READ) % WRAP);
}
