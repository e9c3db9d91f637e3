import type { Analysis } from '../../analysis/analysis';
import { constantNumber } from '../../analysis/constants';
import { originOf } from '../../analysis/origin';
import { constantText } from '../../analysis/text-parts';
import { typeOf } from '../../analysis/types';
import type { Expression } from '../../syntax/tree';
import { JSON_TYPE } from '../../values/json/tree';
import { jsonAssignmentsIn, type JsonAssignment } from '../json-calls';
import { replacement } from '../remedies';
import type { Report, Rule } from '../rule';

export const jsonType: Rule = {
  name: 'json-type',
  severity: 'warning',
  summary: "A JSON value's type is empty, unknown, or impossible for the value.",
  explanation:
    'An empty or unknown type means JSONRaw, which keeps the start of the text if that reads as JSON and drops the rest: `221 Baker St` is stored as `221`. Name the type; write JSONRaw where you mean it.',
  example: {
    bad: 'JSONSetElement ( "{}" ; "address" ; Suppliers::address ; "" )',
    good: 'JSONSetElement ( "{}" ; "address" ; Suppliers::address ; JSONString )',
  },
  check(analysis, report) {
    for (const assignment of jsonAssignmentsIn(analysis)) checkType(assignment, analysis, report);
    for (const { args } of analysis.callsTo('JSONMakeArray')) {
      if (args.length === 3) checkType({ value: args[0], type: args[2] }, analysis, report);
    }
  },
};

function checkType({ value, type }: JsonAssignment, analysis: Analysis, report: Report): void {
  const written = constantText(type, analysis);
  const number = /^\d+$/.test(written ?? '') ? Number(written) : constantNumber(type, analysis);
  const fixes = [replacement(type, 'JSONString')];
  if (number === undefined) {
    if (written === undefined || (written === '' && survivesRaw(value, analysis))) return;
    const quoted = analysis.formula.dialect.language.constants.get(written.toLowerCase());
    if (quoted?.group === 'json-type') {
      return report(type, `In quotes, ${quoted.name} is only text, and the type is JSONRaw.`, {
        fixes: [replacement(type, quoted.name)],
      });
    }
    return report(
      type,
      'With no type, FileMaker keeps only what reads as JSON: "221 Baker St" becomes 221.',
      { fixes },
    );
  }
  const origin = originOf(type, analysis);
  const constant =
    origin.kind === 'name' && analysis.formula.dialect.language.constants.get(origin.key);
  if (constant && constant.group !== 'json-type') {
    return report(type, `${constant.name} is not a JSON type.`, { fixes });
  }
  if (number < 0 || number > JSON_TYPE.null) {
    return report(type, `There is no JSON type ${number}, so FileMaker uses JSONRaw.`, { fixes });
  }
  if (number === JSON_TYPE.number && /\p{L}{2}/u.test(constantText(value, analysis) ?? '')) {
    return report(type, 'The value is not a number, so only its digits are stored.', { fixes });
  }
  const isContainer = number === JSON_TYPE.object || number === JSON_TYPE.array;
  const valueType = isContainer ? typeOf(value, analysis) : undefined;
  if (valueType && valueType !== 'text') {
    report(type, `The value is a ${valueType}, and cannot be an object or an array.`);
  }
}

function survivesRaw(value: Expression, analysis: Analysis): boolean {
  const text = constantText(value, analysis);
  if (text !== undefined) return /^(-?\d+(\.\d+)?|true|false|null)?$|^[[{]/.test(text);
  const origin = originOf(value, analysis);
  if (
    origin.kind === 'call' &&
    /^JSON(Set|Delete|Format|Make|Parse$)/.test(origin.builtin?.name ?? '')
  ) {
    return true;
  }
  return typeOf(value, analysis) === 'number';
}
