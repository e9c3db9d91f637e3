import { describe, expect, test } from 'vitest';
import { CancellationTokenSource, type InlayHint } from 'vscode-languageserver/node';
import { eventually, startEditor, type EditorOptions } from './editor';

const A = 'a.fmcalc';
const ENDLESS = 'SetRecursion ( While ( i = 0 ; i ≥ 0 ; i = i + 1 ; i ) ; 2000000000 )';
const ITEMS = {
  'fmcalc.json': `// Stock
  { "context": { "tables": { "Items": {
    "fields": { "name": "text", "price": "number" },
    "records": [{ "name": "[a](b) | c", "price": 7 }, { "name": "Nut", "price": 2 }] } } } }`,
};

async function editing(text: string, files = {}, options: EditorOptions = {}) {
  const editor = await startEditor(files, options);
  await editor.open(A, text);
  const live = async () => (await editor.ask('fmcalc/liveValues', { uri: editor.uri(A) }))!;
  /** The text as the user sees it, with each note after its line. */
  async function annotated() {
    const lines = editor.text(A).split('\n');
    for (const { line, text: note } of (await live()).notes) lines[line] += `  «${note}»`;
    return lines.join('\n');
  }
  const evaluate = async (range?: ReturnType<typeof editor.rangeOf>) =>
    (await editor.ask('fmcalc/evaluate', { uri: editor.uri(A), range }))!;
  return { editor, live, annotated, evaluate };
}

describe('live values', () => {
  test.each([
    ['stand after their bindings', 'Let ( [\na = 1 + 1 ;  «= 2»\nb = "x¶" & a  «= "x¶2"»\n] ; b )'],
    ['are named when they share a line', 'Let ( [ a = 1 ; b = 2 ] ; a + b )  «a = 1  ·  b = 2»'],
    ['are named when they span lines', 'Let ( a = 1 +  «a = 3»\n2 ; a )'],
    ['stay out of literals', 'Let ( a = "x\ny" ;  «a = "x y"»\na )'],
    ['count passes', 'While (  «3 passes»\ni = 0 ;  «= 0»\ni < 3 ;\ni = i + 1 ;  «= 3»\ni )'],
    ['say that a variable is not set', '$id & ""  «$id is not set»'],
    ['explain a ?', '1 +\n( 4 / 0 )  «4 / 0 divides by zero (error 15)»'],
    [
      'explain a ? once',
      'Let ( [\na = 4 / 0 ;  «= ?  4 / 0 divides by zero (error 15)»\nb = a  «= ?»\n] ; b )',
    ],
  ])('%s', async (_, expected) => {
    const { annotated } = await editing(expected.replace(/ {2}«.*»/g, ''));
    expect(await annotated()).toBe(expected);
  });

  test('a missing field blanks only what depends on it', async () => {
    const { live } = await editing('Let ( [\na = T::x ;\nb = a + 1 ;\nc = 2\n] ; b + c )');
    const texts = (await live()).notes.map(({ text }) => text);
    expect(texts).toEqual([expect.stringContaining('T::x'), '…', '= 2']);
  });

  test('branches not taken, and the place of a ?, are marked', async () => {
    const { editor, live } = await editing('If ( 0 ; "no" ; 4 / 0 )');
    expect(await live()).toMatchObject({
      skipped: [editor.rangeOf(A, '"no"')],
      errorOrigin: editor.rangeOf(A, '4 / 0'),
    });
  });

  test('a long value is cut in the line, and whole in its hover', async () => {
    const settings = { liveValues: { maxLength: 10 } };
    const { live } = await editing('Let ( a = "😀bcdefghijklm" ; a )', {}, { settings });
    const [{ text, hover }] = (await live()).notes;
    expect(text).toBe('= "😀bcdefghi…"');
    expect(hover).toContain('😀bcdefghijklm');
  });

  test('each kind has its setting, which applies at once', async () => {
    const { editor, live } = await editing(
      'Let ( a = 1 ; If ( a ; 2 ; While ( i = 0 ; 0 ; i = 1 ; i ) ) )',
    );
    const configure = (fmcalc: object) =>
      editor.connection.sendNotification('workspace/didChangeConfiguration', {
        settings: { fmcalc },
      });
    await configure({ liveValues: { bindings: false }, codeLens: { result: false } });
    expect(await live()).toMatchObject({ notes: [], skipped: [expect.anything()] });
    expect(await editor.titles(A)).toEqual([]);
    await configure({
      liveValues: { dimSkippedBranches: false, maxLength: 'wide' },
      hover: { values: false },
    });
    expect(await live()).toMatchObject({ notes: [{ text: '= 1' }], skipped: [] });
    expect(await editor.hover(A, 'a ; 2')).not.toContain('```text');
  });

  test('other editors get them as inlay hints', async () => {
    const text = 'Let ( a = 1 + 1 ;\na )';
    const { editor } = await editing(text, {}, { isVsCode: false });
    expect(await editor.request<InlayHint[]>('inlayHint', A, text)).toMatchObject([
      { label: '= 2', position: { line: 0, character: 17 } },
    ]);
  });
});

describe('Evaluate Selection', () => {
  const text = 'Let ( [\n  a = 2 ;\n  b = a * 3 + 1 ;\n  c = 0\n] ; Upper ( "x" & b ) )';

  test.each([
    ['a * 3', 'number', '6'],
    [' a * 3 + 1 ;\n', 'number', '7'],
    ['"x" & b', 'text', '"x7"'],
  ])('%j is evaluated in its scope', async (part, type, summary) => {
    const { editor, evaluate } = await editing(text);
    expect(await evaluate(editor.rangeOf(A, part))).toMatchObject({ type, summary });
  });

  test('with nothing selected, it takes the expression at the cursor', async () => {
    const { editor, evaluate } = await editing(text);
    const { start } = editor.rangeOf(A, 'pper');
    expect(await evaluate({ start, end: start })).toMatchObject({
      summary: '"X7"',
      range: editor.rangeOf(A, 'Upper ( "x" & b )'),
    });
  });

  test('half an expression has a reason and no value', async () => {
    const { editor, evaluate } = await editing(text);
    expect(await evaluate(editor.rangeOf(A, 'a *'))).not.toHaveProperty('type');
  });

  test('the whole result is the one in the lens, with line ends to copy', async () => {
    const { editor, evaluate } = await editing('"a¶" & Get ( UUID )');
    const [title] = await editor.titles(A);
    expect(`= "${(await evaluate()).fullText}"`).toBe(title.replace('¶', '\n'));
  });
});

describe('hovers', () => {
  test.each([
    ['Let ( a = "x¶y¶" ; a )', 'a )', '**text**, 2 values, ending in ¶\n\n```text\nx\ny\n\n```'],
    [
      'Let ( a = "{\\"n\\":12345678901234567890}" ; a )',
      'a )',
      '{\n  "n": 12345678901234567890\n}',
    ],
    ['Date ( 1 ; 2 ; 2026 ) + 1', '+', '**date**, Saturday, 3 January 2026'],
    ['"```" & "[a](command:b)"', '&', '````text\n```[a](command:b)\n````'],
    ['$id & ""', '$id', '`$id` is not set'],
    ['Items::price', 'price', '```text\n7\n```'],
    ['Left ( "abc" ; 2 )', 'Left', '```text\nab\n```'],
    ['While ( i = 0 ; i < 99 ; i = i + 1 ; i )', 'While', '| 99&emsp;| 99 |'],
    [
      'ExecuteSQL ( "SELECT name FROM Items" ; "" ; "" )',
      'Exec',
      '| \\[a\\]\\(b\\) \\| c |\n| Nut |',
    ],
    ['ExecuteSQL ( "SELECT colour FROM Items" ; "" ; "" )', 'Exec', 'FileMaker gives **?**'],
  ])('on %s', async (text, part, expected) => {
    const { editor } = await editing(text, ITEMS);
    await eventually(async () => expect(await editor.hover(A, part)).toContain(expected));
  });
});

describe('the result lens', () => {
  test('a ? points into the function where it arose', async () => {
    const { editor } = await editing('Share ( 4 ; 0 )', {
      'Share.fmfn': 'Share ( a ; b ) =\na / b',
    });
    expect(await editor.lenses(A)).toMatchObject([
      {
        title: expect.stringMatching(/^= \? · .*divides by zero/),
        arguments: [{ uri: editor.uri('Share.fmfn'), range: { start: { line: 1, character: 0 } } }],
      },
    ]);
  });

  test('it says what counted as empty, and when values are left out', async () => {
    const config = { 'fmcalc.json': '{ "limits": { "traceEntries": 1 } }' };
    const { editor } = await editing('Let ( [ a = 1 ; b = $id ] ; a & b )', config);
    expect(await editor.titles(A)).toEqual([
      '= "1" · not set: $id · too many values to show them all',
    ]);
  });

  test('it stays in place while the formula does not parse', async () => {
    const { editor, live } = await editing('1 +');
    expect(await editor.titles(A)).toEqual(['No result until the syntax error is mended']);
    expect(await live()).toBeNull();
    await editor.replace(A, '+', '+ Length ( )');
    expect(await live()).toBeNull();
  });

  test('a missing value is asked for, and written with the comments kept', async () => {
    const { editor } = await editing('Items::size * 2', ITEMS);
    const [lens] = await editor.lenses(A);
    expect(lens.title).toBe('Needs Items::size: enter a value…');
    const [uri, need] = lens.arguments!;
    const change = await editor.ask('fmcalc/provideValue', { uri, need, value: '21' });
    expect(change?.uri).toBe(editor.uri('fmcalc.json'));
    await editor.open('fmcalc.json');
    await editor.apply('fmcalc.json', change && 'edits' in change ? change.edits : []);
    expect(editor.text('fmcalc.json')).toContain('// Stock');
    expect(await editor.titles(A)).toEqual(['= 42']);
  });
});

describe('an endless formula', () => {
  const patient = { 'fmcalc.json': '{ "limits": { "evaluationSeconds": 600 } }' };
  const capabilities = { workspace: { codeLens: { refreshSupport: true } } };

  test('holds up no hover and no other document, and ends with the next edit', async () => {
    const { editor } = await editing(ENDLESS, patient, { capabilities });
    expect(await editor.titles(A)).toEqual(['Evaluating…']);
    expect(await editor.hover(A, 'SetRecursion')).toContain('SetRecursion');
    await editor.open('untitled:b', '6 * 7');
    await eventually(async () => expect(await editor.titles('untitled:b')).toEqual(['= 42']));
    const waiting = editor.ask('fmcalc/evaluate', { uri: editor.uri(A) });
    await editor.replace(A, 'i ≥ 0', 'i < 5');
    expect(await waiting).toMatchObject({ summary: '5' });
  });

  test.each(['selection', 'formula'])('can be cancelled as a %s', async (kind) => {
    const { editor } = await editing(ENDLESS, patient);
    const cancellation = new CancellationTokenSource();
    const params = {
      uri: editor.uri(A),
      range: kind === 'selection' ? editor.rangeOf(A, ENDLESS) : undefined,
    };
    const answer = editor.connection.sendRequest('fmcalc/evaluate', params, cancellation.token);
    await editor.hover(A, 'While');
    cancellation.cancel();
    expect(await answer).toBeNull();
  });

  test('meets the limit, and the client is told to ask again', async () => {
    const hasty = { 'fmcalc.json': '{ "limits": { "evaluationSeconds": 1 } }' };
    const { editor } = await editing(ENDLESS, hasty, { capabilities });
    await eventually(async () => expect((await editor.titles(A))[0]).toMatch(/time limit/));
    expect(editor.received.map(({ method }) => method)).toContain('workspace/codeLens/refresh');
  });
});
