import type { Builtin, Builtins, FieldBuiltin } from './builtin';
import { AGGREGATE_BUILTINS } from './builtins/aggregate';
import { DATE_BUILTINS } from './builtins/date';
import { FINANCIAL_BUILTINS } from './builtins/financial';
import { LOGICAL_BUILTINS } from './builtins/logical';
import { NUMBER_BUILTINS } from './builtins/number';
import { TIME_BUILTINS } from './builtins/time';
import { TRIGONOMETRIC_BUILTINS } from './builtins/trigonometric';

const CATEGORIES: Builtins[] = [
  AGGREGATE_BUILTINS,
  DATE_BUILTINS,
  FINANCIAL_BUILTINS,
  LOGICAL_BUILTINS,
  NUMBER_BUILTINS,
  TIME_BUILTINS,
  TRIGONOMETRIC_BUILTINS,
];

/** By the catalog's name. The special forms are in `compile/`, and the rest in `unavailable.ts`. */
export const BUILTINS: Map<string, Builtin | FieldBuiltin> = new Map(CATEGORIES.flatMap((category) => Object.entries(category)));
