import type { RuleDescription } from '../../server/src/lint/rule';
import { RULES } from '../../server/src/lint/rules';

export function generate(): Record<string, string> {
  const rows = RULES.map(
    ({ name, severity, summary }) => `| [${name}](#${name}) | ${severity} | ${summary} |`,
  );
  const page = [
    '<!-- Generated from server/src/lint/rules by `npm run generate`. -->',
    '# Rules',
    '`fmcalc doc RULE` prints any of these. [Linting](linting.md) says how to change a severity or silence a finding.',
    ['| Rule | Severity | Finds |', '|---|---|---|', ...rows].join('\n'),
    ...RULES.flatMap(section),
  ];
  return { 'docs/rules.md': `${page.join('\n\n')}\n` };
}

function section({ name, summary, explanation, example }: RuleDescription): string[] {
  const setting = Object.entries(example.files ?? {}).flatMap(([file, text]) => [
    `With this \`${file}\`:`,
    fenced(text, file.endsWith('.json') ? 'json' : 'filemaker'),
  ]);
  return [
    `## ${name}`,
    summary,
    explanation,
    ...setting,
    'Reported:',
    fenced(example.bad, 'filemaker'),
    'Instead:',
    fenced(example.good, 'filemaker'),
  ];
}

function fenced(text: string, language: string): string {
  return `\`\`\`${language}\n${text}\n\`\`\``;
}
