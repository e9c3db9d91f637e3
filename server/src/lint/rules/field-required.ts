import { argumentThatMustBeField } from '../../analysis/arguments';
import type { Rule } from '../rule';

export const fieldRequired: Rule = {
  name: 'field-required',
  severity: 'error',
  summary: 'A function that needs a field is given a plain value.',
  explanation:
    'With one argument, List, Sum, Max and the other aggregates read all repetitions or related records of a field or a variable, and refuse anything else. They do not split a list of values. GetRepetition, Extend, Lookup, LookupNext and GetSummary need a field as well.',
  example: { bad: 'Max ( "4¶9" )', good: 'Max ( 4 ; 9 )' },
  check({ formula }, report) {
    for (const call of formula.calls) {
      const argument = argumentThatMustBeField(call);
      if (!argument) continue;
      const remedy = call.builtin?.category === 'aggregate' ? ', or two or more values' : ' here';
      report(argument, `${call.name} needs a field${remedy}.`);
    }
  },
};
