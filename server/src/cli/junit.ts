export interface JunitSuite {
  /** The file's path. */
  name: string;
  cases: { name: string; line?: number; failure?: { message: string; text: string } }[];
}

export function junitXml(name: string, suites: JunitSuite[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="${escapeXml(name)}" ${counts(suites.flatMap(({ cases }) => cases))}>`,
    ...suites.flatMap(suiteLines),
    '</testsuites>',
  ].join('\n');
}

function suiteLines(suite: JunitSuite): string[] {
  const file = escapeXml(suite.name);
  const cases = suite.cases.flatMap(({ name, line, failure }) => {
    const opening = `    <testcase name="${escapeXml(name)}" classname="${file}" file="${file}"${line ? ` line="${line}"` : ''}`;
    if (!failure) return `${opening}/>`;
    const detail = `      <failure message="${escapeXml(failure.message)}">${escapeXml(failure.text)}</failure>`;
    return [`${opening}>`, detail, '    </testcase>'];
  });
  return [`  <testsuite name="${file}" ${counts(suite.cases)}>`, ...cases, '  </testsuite>'];
}

function counts(cases: JunitSuite['cases']): string {
  return `tests="${cases.length}" failures="${cases.filter(({ failure }) => failure).length}"`;
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML has no way to write most control characters, or half of a surrogate pair. */
function escapeXml(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => ENTITIES[character])
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
}
