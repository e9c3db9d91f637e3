import { describe, expect, it } from 'vitest';
import { fmcalc } from './running';

describe('fmcalc eval', () => {
  it('prints ¶ as a line end, and takes a formula that begins with a minus', () => {
    expect(fmcalc(['eval', '-1 & ¶ & 2'])).toEqual({ status: 0, stdout: '-1\n2\n', stderr: '' });
  });

  it('explains a ? in the file where it arose', () => {
    expect(fmcalc(['eval', 'Ratio ( 4 )'], { 'Ratio.fmfn': '// Ratio ( n )\n1 + n / 0' })).toEqual({
      status: 1,
      stdout: '?\n',
      stderr: 'Ratio.fmfn:2:5: n / 0 divides by zero, in Ratio (error 15)\n',
    });
  });

  it('traces a file', () => {
    const files = { 'a.fmcalc': 'Let ( [\n a = "x¶" ;\n b = If ( 1 ; 2 ; 3 )\n] ; b )' };
    expect(fmcalc(['eval', '--trace', '--file', 'a.fmcalc'], files).stdout).toBe(
      '2 | a = "x¶"\n3 | b = 2\n3 | not taken: 3\n\n2\n',
    );
  });

  it.each([[[]], [['1', '--batch']], [['--jsno']], [['--file', 'absent.fmcalc']]])(
    'refuses %j',
    (args) => {
      expect(fmcalc(['eval', ...args])).toMatchObject({ status: 2, stdout: '' });
    },
  );

  it('refuses a line of a batch that is not in UTF-8', () => {
    const input = Buffer.from(JSON.stringify({ expr: '"a¶b"' }), 'latin1');
    expect(fmcalc(['eval', '--batch'], {}, input)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('UTF-8'),
    });
  });

  it('keeps a batch in step, whatever its lines hold', () => {
    const requests = [
      { expr: 'Let ( $$a = 1 ; Twice ( 4 ) )', functions: ['Twice ( n ) =\nn * 2'] },
      { expr: '$$a & "\u2028"' },
      { expr: 'While ( t = "x" ; 1 ; t = t & t ; t )' },
      { formula: '1' },
      { expr: '1 / 0', locale: 'de-DE' },
    ];
    const { status, stdout, stderr } = fmcalc(
      ['eval', '--batch'],
      {},
      requests.map((one) => JSON.stringify(one)).join('\r\n'),
    );
    expect(
      stdout
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { type: 'number', text: '8' },
      { type: 'text', text: '\u2028' },
      { failure: { kind: 'limit' } },
      { failure: { kind: 'syntax' } },
      { type: 'error', text: '?', code: 15 },
    ]);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('line 4') });
  });
});

describe('fmcalc test', () => {
  const files = {
    'Tag.fmfn':
      '// Tag ( t )\n// @example Tag ( 1 ) => "<1>"\n// @example Tag ( 2 ) => "2"\n"<" & t & ">"',
  };

  it('reports each failure and the totals', () => {
    expect(fmcalc(['test'], files)).toMatchObject({
      status: 1,
      stdout:
        'Tag.fmfn:3: failed: Tag ( 2 )\n  expected "2"\n  but got  "<2>"\n\n1 passed, 1 failed\n',
    });
  });

  it('escapes results for JUnit', () => {
    expect(fmcalc(['test', '--format', 'junit'], files).stdout).toContain(
      '&quot;&lt;2&gt;&quot;</failure>',
    );
  });

  it('does not pass when there is nothing to test', () => {
    expect(fmcalc(['test'], { 'a.fmcalc': '1' }).status).toBe(2);
  });
});
