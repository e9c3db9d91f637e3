export interface TestSuite {
  name: string;
  cases: TestCase[];
}

export interface TestCase {
  name: string;
  line?: number;
  failure?: { message: string; type?: string; details: string };
}

/** The dialect of JUnit's XML that CI services read. A suite is a file. */
export function junitXml(suites: TestSuite[]): string {
  const all = suites.flatMap((suite) => suite.cases);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: 'fmcalc', ...totals(all) })}>`,
    ...suites.flatMap(({ name, cases }) => [
      `  <testsuite${attributes({ name, ...totals(cases) })}>`,
      ...cases.flatMap((one) => caseLines(one, name)),
      '  </testsuite>',
    ]),
    '</testsuites>',
  ].join('\n');
}

function caseLines({ name, line, failure }: TestCase, file: string): string[] {
  const opening = `    <testcase${attributes({ name, classname: file, file, line })}`;
  if (!failure) return [`${opening}/>`];
  const { message, type, details } = failure;
  return [
    `${opening}>`,
    `      <failure${attributes({ message, type })}>${escapeXml(details)}</failure>`,
    '    </testcase>',
  ];
}

function totals(cases: TestCase[]): { tests: number; failures: number } {
  return { tests: cases.length, failures: cases.filter((one) => one.failure).length };
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) =>
      value === undefined ? '' : ` ${name}="${escapeXml(String(value)).replaceAll('\n', '&#10;')}"`,
    )
    .join('');
}

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
};

/** XML has no way at all to write most control characters, or half a surrogate pair. */
function escapeXml(text: string): string {
  return text.replace(
    /[&<>"\r\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Surrogate}]/gu,
    (character) => ENTITIES[character] ?? '\ufffd',
  );
}
