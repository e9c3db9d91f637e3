import { isNewer } from '../../catalog/versions';
import { forEachBuiltinUse } from '../catalog-uses';
import type { Rule } from '../rule';

export const unavailableFunction: Rule = {
  name: 'unavailable-function',
  severity: 'error',
  summary: "A function, parameter or Get value is newer than the project's `version`.",
  explanation:
    'An older FileMaker shows such a call as `<Function Missing>` and returns `?`. Set `version` in `fmcalc.json` to the oldest FileMaker that opens your files; without it, nothing is reported.',
  example: {
    bad: 'JSONGetElementType ( Parts::json ; "size" )',
    good: 'JSONGetElement ( Parts::json ; "size" )',
    files: { 'fmcalc.json': '{ "version": "18" }' },
  },
  check(analysis, report) {
    const { version } = analysis.project.settings;
    if (version === undefined) return;
    const needs = (since: string | undefined): string =>
      `needs FileMaker ${since}, and the project supports ${version}.`;
    forEachBuiltinUse(analysis, ({ name, since }, span) => {
      if (isNewer(since, version)) report(span, `${name} ${needs(since)}`);
    });
    for (const { builtin, args } of analysis.formula.calls) {
      if (!builtin?.parameterSince || isNewer(builtin.since, version)) continue;
      for (const [parameter, since] of Object.entries(builtin.parameterSince)) {
        const argument = args.at(builtin.parameters.indexOf(parameter));
        if (argument && isNewer(since, version)) {
          report(argument, `The parameter ${parameter} ${needs(since)}`);
        }
      }
    }
  },
};
