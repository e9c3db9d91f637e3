/** The logical functions that take plain arguments. The others are in `compile/`. */
import { isTrue } from '../../values/convert';
import { booleanValue, isEmpty } from '../../values/value';
import type { Builtins } from '../builtin';

export const LOGICAL_BUILTINS: Builtins = {
  GetAsBoolean: ([value], { locale }) =>
    booleanValue(value.type === 'container' || isTrue(value, locale)),
  IsEmpty: ([value]) => booleanValue(isEmpty(value)),
};
