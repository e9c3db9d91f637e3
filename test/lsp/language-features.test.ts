// What each feature answers is tested in test/editor/. These check that it reaches an editor.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type {
  CodeAction,
  CompletionItem,
  CompletionList,
  SemanticTokens,
  SemanticTokensOptions,
  TextEdit,
} from 'vscode-languageserver/node';
import { startEditor, type EditorOptions } from './editor';

const A = 'a.fmcalc';
const F = 'Twice.fmfn';
const FILES = {
  [F]: '/**\n * Twice ( n )\n *\n * Doubles.\n *\n * @example Twice ( 1 ) => 2\n */\nn * 2',
  [A]: 'Let ( [\n\tsize = Twice ( 4 ) ;\n\tword = Left ( "abc" ; size )\n] ;\n\tword\n)\n',
};

async function editing(text = FILES[A], options: EditorOptions = {}) {
  const editor = await startEditor(FILES, options);
  await editor.open(A, text);
  return editor;
}

test('hover and signature help', async () => {
  const editor = await editing();
  expect(await editor.hover(A, 'Twice')).toMatch(/```text\n8\n```[^]*Doubles/);
  expect(await editor.request('signatureHelp', A, 'size )')).toMatchObject({
    signatures: [{ label: expect.stringMatching(/^Left \(/) }],
    activeParameter: 1,
  });
});

test.each([
  [undefined, 'Twice ( ${1:n} )'],
  [{}, 'Twice'],
])('completion for a client with capabilities %j', async (capabilities, text) => {
  const editor = await editing('Twi', { capabilities });
  const { items } = await editor.request<CompletionList>('completion', A, 'i');
  const item = items.find(({ label }) => label === 'Twice');
  expect(item?.textEdit?.newText.replace('$0', '')).toBe(text);
  const resolved = await editor.connection.sendRequest<CompletionItem>(
    'completionItem/resolve',
    item,
  );
  expect(JSON.stringify(resolved.documentation)).toContain('Doubles');
});

test.each([
  ['quickfix', 'Lefft ( "a" ; 1 )', 'Lefft', /^Left \( "a" ; 1 \)$/],
  ['refactor.rewrite', 'If ( $a ; 1 ; If ( $b ; 2 ; 3 ) )', 'If', /^Case \(/],
  ['refactor.extract', '1 + 2 * 3', '2 * 3', /^Let \(/],
  ['refactor.inline', 'Let ( a = 2 ; a * 3 )', 'a', /^2 \* 3$/],
])('a code action of the kind %s', async (kind, text, part, expected) => {
  const editor = await editing(text);
  const context = { diagnostics: [], only: [kind] };
  const [action] = await editor.request<CodeAction[]>('codeAction', A, part, { context });
  await editor.apply(A, action.edit!.changes![editor.uri(A)]);
  expect(editor.text(A)).toMatch(expected);
});

test.each(['formatting', 'rangeFormatting'])('%s', async (method) => {
  const editor = await editing('left("a";1)\n');
  const options = { tabSize: 4, insertSpaces: false };
  await editor.apply(A, await editor.request<TextEdit[]>(method, A, editor.text(A), { options }));
  expect(editor.text(A)).toBe('Left ( "a" ; 1 )\n');
});

test('definition, references, highlights and symbols', async () => {
  const editor = await editing();
  expect(await editor.request('definition', A, 'Twice')).toMatchObject([
    { uri: editor.uri(F), range: { start: { line: 1, character: 3 } } },
  ]);
  const context = { includeDeclaration: true };
  expect(await editor.request('references', A, 'Twice', { context })).toHaveLength(3);
  expect(await editor.request('documentHighlight', A, 'size')).toHaveLength(2);
  expect(await editor.request('documentSymbol', A)).toMatchObject([
    { name: 'size' },
    { name: 'word' },
  ]);
  expect(await editor.connection.sendRequest('workspace/symbol', { query: 'twi' })).toMatchObject([
    { name: 'Twice' },
  ]);
});

test('a rename moves the file, and a refusal gives its reason', async () => {
  const editor = await editing();
  expect(await editor.request('prepareRename', A, 'Twice')).toMatchObject({ placeholder: 'Twice' });
  const { documentChanges } = await editor.request<{ documentChanges: unknown[] }>(
    'rename',
    A,
    'Twice',
    { newName: 'Double' },
  );
  expect(documentChanges.at(-1)).toMatchObject({
    kind: 'rename',
    newUri: editor.uri('Double.fmfn'),
  });
  await expect(editor.request('rename', A, 'size', { newName: 'word' })).rejects.toThrow(/word/);
  await expect(editor.request('prepareRename', A, 'Left')).rejects.toThrow(/built into FileMaker/);
});

test('a client that cannot move files renames variables, but no function', async () => {
  const editor = await editing(undefined, { capabilities: {} });
  expect(await editor.request('rename', A, 'size', { newName: 'n' })).toMatchObject({
    changes: { [editor.uri(A)]: [{ newText: 'n' }, { newText: 'n' }] },
  });
  await expect(editor.request('rename', A, 'Twice', { newName: 'Double' })).rejects.toThrow(/file/);
});

test('folding, selection ranges and semantic tokens', async () => {
  const editor = await editing();
  expect(await editor.request<unknown[]>('foldingRange', A)).toContainEqual(
    expect.objectContaining({ startLine: 0 }),
  );
  const positions = [editor.rangeOf(A, '4').start];
  expect(await editor.request('selectionRange', A, undefined, { positions })).toMatchObject([
    { range: editor.rangeOf(A, '4') },
  ]);
  await editor.open('untitled:1', 'Twice ( 1 )');
  const { data } = await editor.request<SemanticTokens>('semanticTokens/full', 'untitled:1');
  const { legend } = editor.offered.semanticTokensProvider as SemanticTokensOptions;
  expect([data[2], legend.tokenTypes[data[3]]]).toEqual(['Twice'.length, 'function']);
});

test.each([
  [false, []],
  [true, [{ label: 'text:' }, {}]],
])('with parameterNames %s, the hints are %j', async (parameterNames, hints) => {
  const editor = await editing('Left ( "a" ; 1 )', {
    settings: { inlayHints: { parameterNames } },
  });
  expect(await editor.request('inlayHint', A, editor.text(A))).toMatchObject(hints);
});

test('no request about values fails, anywhere in a damaged formula', async () => {
  const whole = `// F ( n )\n// @example F ( 1 ) => 2\nLet ( [ a = -n / 0 ; $b[2] = "😀¶" ] ; While ( i = 0 ; not i ; i = Get ( UUID ) & 1 ; ( T::f ) ) )`;
  const damage = fc.tuple(
    fc.nat(whole.length),
    fc.nat(6),
    fc.constantFrom('', '"', '(', ';', '/*', '\r'),
  );
  const editor = await startEditor();
  const uri = editor.uri('F.fmfn');
  for (const [at, length, text] of [
    [0, 0, ''] as const,
    ...fc.sample(damage, { seed: 5, numRuns: 12 }),
  ]) {
    const damaged = whole.slice(0, at) + text + whole.slice(at + length);
    await editor.open('F.fmfn', damaged);
    await editor.ask('fmcalc/liveValues', { uri });
    await editor.ask('fmcalc/function', { uri });
    await editor.lenses('F.fmfn');
    const positions = damaged
      .split(/\r\n?|\n/)
      .flatMap((content, line) =>
        Array.from({ length: content.length + 2 }, (_, character) => ({ line, character })),
      );
    for (const position of positions) {
      await editor.request('hover', 'F.fmfn', undefined, { position });
      const value = await editor.ask('fmcalc/evaluate', {
        uri,
        range: { start: position, end: position },
      });
      expect(value?.summary).not.toMatch(/^$|fmcalc failed/);
    }
    await editor.close('F.fmfn');
  }
});
