/** The logical functions that take plain arguments, and Random. The others are in `compile/`. */
import { isTrue } from '../../values/convert';
import { Decimal } from '../../values/decimal';
import { booleanValue, isEmpty, numberValue } from '../../values/value';
import type { Builtins } from '../builtin';
import { randomHex } from './get';

const RANDOM_PLACES = 16;

export const LOGICAL_BUILTINS: Builtins = {
  GetAsBoolean: ([value], { locale }) =>
    booleanValue(value.type === 'container' || isTrue(value, locale)),
  IsEmpty: ([value]) => booleanValue(isEmpty(value)),
  Random(_, context) {
    const units = BigInt(`0x${randomHex(context, 16)}`) % 10n ** BigInt(RANDOM_PLACES);
    return numberValue(Decimal.fromUnits(units, RANDOM_PLACES));
  },
};
