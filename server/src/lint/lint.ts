import { analyze, type Analysis } from '../analysis/analysis';
import type { Project } from '../project/project';
import type { Finding, Report, RuleDescription } from './rule';
import { CHECKS } from './rules';
import { reportUnusedSuppressions, unusedSuppression } from './rules/unused-suppression';
import { readSuppressions, suppress } from './suppressions';

/** Every finding in one formula, in the order of the text. */
export function lint(analysis: Analysis): Finding[] {
  const { formula, project } = analysis;
  const levels = project.settings.rules;
  const suppressions = readSuppressions(formula);
  const findings: Finding[] = [];
  const ran = new Set<string>();
  // A Let variable that is used twice leads a rule to the same place twice.
  const seen = new Set<string>();
  let rule: RuleDescription = unusedSuppression;

  const report: Report = ({ start, end }, message, details) => {
    const level = levels.get(rule.name)?.level ?? details?.severity ?? rule.severity;
    const identity = `${rule.name} ${start} ${message}`;
    if (level === 'off' || seen.has(identity) || suppress(suppressions, rule.name, start)) return;
    seen.add(identity);
    findings.push({ ...details, start, end, rule: rule.name, severity: level, message });
  };

  for (const check of CHECKS) {
    if (formula.errors.length > 0 && !check.runsOnBrokenCode) continue;
    if (levels.size > 0 && levels.get(check.name)?.level === 'off') continue;
    rule = check;
    check.check(analysis, report);
    if (suppressions.length > 0) ran.add(check.name);
  }
  if (suppressions.length > 0 && formula.errors.length === 0) {
    rule = unusedSuppression;
    reportUnusedSuppressions(suppressions, { known: CHECKS.map(({ name }) => name), ran }, report);
  }
  return findings.sort((a, b) => a.start - b.start);
}

export function lintText(text: string, project: Project, path?: string): Finding[] {
  return lint(analyze(text, project, path));
}
