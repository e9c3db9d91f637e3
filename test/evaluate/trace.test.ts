import { describe, expect, it } from 'vitest';
import { evaluationOf, shown, textOf, type Given } from './evaluating';

function traceOf(formula: string, given: Given = {}) {
  return evaluationOf(formula, { ...given, trace: true }).trace!;
}

function bindingsOf(formula: string, given: Given = {}) {
  return traceOf(formula, given)
    .bindings.map(({ name, outcome }) => `${name}=${shown(outcome)}`)
    .join(' ');
}

/** The value of the part between « and ». */
function probe(marked: string, given: Given = {}) {
  const span = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  return textOf(marked.replace(/[«»]/g, ''), { ...given, probe: span });
}

describe('bindings', () => {
  const functions = ['Keep ( v ) =\nLet ( $kept = v ; v )'];
  it.each([
    ['Let ( [ a = 2 ; $b[2] = a * 3 ] ; 0 )', 'a=2 $b[2]=6'],
    [
      'Let ( [ a = T::f ; b = 2 ; c = a + b ; d = b + 1 ] ; 0 )',
      'a=<needs-data> b=2 c=<needs-data> d=3',
    ],
    ['T::f & Let ( a = 1 ; a )', 'a=1'],
    [
      'Let ( [ a = If ( T::f ; Let ( $x = 1 ; 1 ) ) ; b = $x ; c = $y ] ; 0 )',
      'a=<needs-data> b=<needs-data> c=',
    ],
    [
      'Let ( [ a = Keep ( T::f ) ; b = $kept ; $kept = 1 ; c = $kept ] ; 0 )',
      'a=<needs-data> b=<needs-data> $kept=1 c=1',
    ],
    ['Let ( [ a = Evaluate ( T::f ) ; b = $any ] ; 0 )', 'a=<needs-data> b=<needs-data>'],
    [
      'Let ( a = EvaluationError ( Let ( b = 1 / T::f ; 1 ) ) ; 0 )',
      'a=<needs-data> b=<needs-data>',
    ],
    [
      'Let ( [ a = SetPrecision ( T::f ; 30 ) ; b = 1 / 3 ] ; 0 )',
      'a=<needs-data> b=.3333333333333333',
    ],
    ['Let ( [ a = MBS ( "x" ) ; b = 1 ] ; 0 )', 'a=<unsupported> b=1'],
  ])('%s', (formula, expected) => expect(bindingsOf(formula, { functions })).toBe(expected));

  it('leaves the answer as it is without a trace', () => {
    expect(textOf('Let ( unused = T::f ; 1 )', { trace: true })).toBe('<needs-data>');
  });

  it('explains a ? by its own error', () => {
    const { bindings } = traceOf('Let ( [ a = 1 / 0 ; b = Sqrt ( -1 ) ; c = 1 ] ; c )');
    expect(bindings.map(({ outcome }) => 'text' in outcome && outcome.error?.code)).toEqual([
      15,
      14,
      undefined,
    ]);
  });

  it('keeps within its limits', () => {
    const trace = traceOf('Let ( [ a = 1 ; b = 2 ; c = 3 ] ; 0 )', { limits: { traceEntries: 2 } });
    expect(trace).toMatchObject({ bindings: { length: 2 }, isTruncated: true });
    const long = traceOf('While ( [ i = 0 ; t = "x" ] ; i < 20 ; [ i = i + 1 ; t = t & t ] ; 0 )');
    expect(long.bindings.at(-1)?.outcome).toMatchObject({
      text: 'x'.repeat(100_000),
      fullLength: 2 ** 20,
    });
  });
});

describe('branches not taken', () => {
  it.each([
    ['If ( 1 ; "a" ; "b" )', ['"b"']],
    ['Case ( 0 ; "a" ; 1 ; "b" ; 2 ; "c" ; "d" )', ['"a"', '2', '"c"', '"d"']],
    ['Choose ( 1 ; "a" ; "b" )', ['"a"']],
    ['0 and "a"', ['"a"']],
    ['If ( T::f ; "a" ; "b" )', []],
    ['If ( 1 ; T::f ; "b" )', ['"b"']],
    ['While ( i = 0 ; i < 2 ; i = i + If ( i ; 1 ; 1.5 ) ; i )', []],
  ])('%s', (formula, expected) => {
    expect(traceOf(formula).skipped.map(({ start, end }) => formula.slice(start, end))).toEqual(
      expected,
    );
  });
});

describe('loops', () => {
  it('keeps the first and last passes', () => {
    const [loop] = traceOf(
      'While ( [ i = 0 ; $s = 0 ] ; i < 10 ; [ i = i + 1 ; $s = $s + i ] ; $s )',
    ).loops;
    expect(loop).toMatchObject({ passes: 10, isFinished: true, variables: ['i', '$s'] });
    expect(loop.rows.map(({ pass, values }) => `${pass}:${values.map(shown).join()}`)).toEqual([
      '0:0,0',
      '1:1,1',
      '2:2,3',
      '3:3,6',
      '8:8,36',
      '9:9,45',
      '10:10,55',
    ]);
  });

  it('tells of a loop that never ends', () => {
    expect(traceOf('While ( i = 0 ; 1 ; i = i + 1 ; i )').loops).toMatchObject([
      { passes: 50_000, isFinished: false },
    ]);
  });
});

describe('a selection', () => {
  it.each([
    ['Let ( [ a = 2 ; b = «a * 3» ; a = 9 ] ; b )', '6'],
    ['Let ( [ a = 2 ; «a» = a + 1 ] ; 0 )', '3'],
    ['Let ( [ a = 2 ; «b = a + 1 ;» c = 0 ] ; 0 )', '3'],
    ['Let ( a = 2 ; 100 - «a + 1 » - 7 )', '3'],
    ['Let ( a = 2 ; If ( 0 ; «a * a» ) )', '4'],
    ['Let ( [ a = T::f ; b = 1 ] ; a + «b» )', '1'],
    ['Let ( [ a = T::f ; b = 1 ] ; «a» + b )', '<needs-data>'],
    ['Let ( $a = 5 ; 1 ) & «$a»', '5'],
    ['List ( «$a» ; Let ( $a = 5 ; 1 ) )', '5'],
    ['If ( 1 ; Let ( $a = 5 ; 1 ) ; «$a» )', ''],
    ['While ( i = 0 ; i < 4 ; i = «i + 1» ; i )', '1'],
    ['While ( i = 0 ; i < 4 ; i = i + 1 ; «i» * 2 )', '4'],
    ['SetPrecision ( 1 + «1 / 3» ; 17 )', '.33333333333333333'],
    ['Let ( a = 2 ; «a» + ', '2'],
    ['Let ( [ a = 2 3 ] ; «a» )', '<syntax>'],
    ['Let ( [ a = 2 3 ] ; «1 + 1» )', '2'],
    ['1 «+ 2 *» 3', '<syntax>'],
  ])('%s', (marked, expected) => expect(probe(marked)).toBe(expected));

  it('does not take on the error of an earlier binding', () => {
    const { outcome } = evaluationOf('Let ( a = 1 / 0 ; 7 )', { probe: { start: 18, end: 19 } });
    expect(outcome).toEqual({ type: 'number', text: '7' });
  });
});

describe("a custom function's body", () => {
  const path = 'Sum To.fmfn';
  const header =
    '// Sum To ( n )\n// @example Sum To ( 3 ) => 6\n// @example 2 * Sum To ( 1 + 3 ) => 20\n';
  const body = 'Let ( rest = If ( n > 1 ; Sum To ( n - 1 ) ) ; n + rest )';

  it('shows the outermost call of the chosen example', () => {
    expect(bindingsOf(header + body, { path })).toBe('rest=3');
    expect(textOf(header + body, { path, call: 1 })).toBe('10');
    expect(textOf(header + body, { path, call: 'Sum To ( 10 )' })).toBe('55');
    expect(probe(header + body.replace('n + rest', '«n» + rest'), { path, call: 1 })).toBe('4');
  });

  it('blanks only the parameters when there is no example', () => {
    expect(bindingsOf('// Sum To ( n )\nLet ( [ a = 1 ; b = n ] ; b )', { path })).toBe(
      'a=1 b=<needs-data>',
    );
  });
});
