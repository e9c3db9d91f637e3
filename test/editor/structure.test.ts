import { expect, test } from 'vitest';
import * as service from '../../server/src/editor/language-service';
import { edited, open, SHOP } from './marked';

test('the outline nests variables in their function and in one another', () => {
  const { document } = open('F ( n ) =\nLet ( [ a = Let ( b = n ; b ) ; $c = 1 ] ; a )', {
    fileName: 'F.fmfn',
  });
  const names = (symbols) =>
    symbols.map(({ name, children = [] }) => `${name}(${names(children)})`).join(' ');
  expect(names(service.outline(document))).toBe('F(n() a(b()) $c())');
});

test('workspace symbols match loosely, and lead to the name', () => {
  const { project } = open('1', { files: { ...SHOP, 'Other.fmfn': '1' } }).document;
  expect(service.workspaceSymbols([project], 'sht')).toMatchObject([
    { name: 'Shout', location: { range: { start: { line: 1, character: 3 } } } },
  ]);
});

test('comments, groups and calls fold, and leave their closing line in sight', () => {
  const { document } = open('// a\n// b\n/*\n*/\nLet ( [\n\ta = 1 // c\n] ; If (\n\ta ;\n\t2\n) )');
  const folds = service
    .foldingRanges(document)
    .map(({ startLine, endLine }) => `${startLine}-${endLine}`);
  expect(folds).toEqual(['0-1', '2-3', '4-5', '6-8']);
});

test('the selection grows by whole pieces', () => {
  const { document, position } = open('1 + Left ( "a‸b" & c ; 2 )');
  const steps = [];
  for (let [step] = service.selectionRanges(document, [position]); step; step = step.parent) {
    steps.push(document.textOf(document.spanOf(step.range)));
  }
  expect(steps).toEqual([
    'ab',
    '"ab"',
    '"ab" & c',
    '"ab" & c ; 2',
    'Left ( "ab" & c ; 2 )',
    document.text,
  ]);
});

function colours(source, options) {
  const { document } = open(source, options);
  const { data } = service.semanticTokens(document);
  const found = [];
  for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
    line += data[index];
    character = data[index + 1] + (data[index] === 0 ? character : 0);
    const text = document.lines.lineText(line).slice(character, character + data[index + 2]);
    found.push(`${text}:${service.SEMANTIC_LEGEND.tokenTypes[data[index + 3]]}`);
  }
  return found.join(' ');
}

test('names are coloured by what they mean', () => {
  expect(
    colours('F ( n ) =\r\nLet ( pi = n ; Abs ( pi ) & Orders::total & stray )', {
      fileName: 'F.fmfn',
      files: SHOP,
    }),
  ).toBe(
    'F:function n:parameter Let:keyword pi:variable n:parameter Abs:function pi:variable Orders:type total:property',
  );
});

test('SQL is coloured, line by line', () => {
  expect(colours('ExecuteSQL ( "SELECT \\"a\r\nb\\" FROM t" ; "" ; "" )')).toBe(
    'ExecuteSQL:function SELECT:keyword \\"a:property b\\":property FROM:keyword t:type',
  );
});

test.each([
  ['Middle ( text ; 2 ; 3 )', 'Middle ( text ; start: 2 ; numberOfCharacters: 3 )'],
  ['Shout ( "a" ; If ( 1 ; Abs ( 2 ) ) )', 'Shout ( text: "a" ; marks: If ( 1 ; Abs ( 2 ) ) )'],
  [
    'Substitute ( $text ; [ 1 ; 2 ] ; [ 3 ; 4 ] )',
    'Substitute ( $text ; [ searchString: 1 ; replaceString: 2 ] ; [ 3 ; 4 ] )',
  ],
])('parameter names in %s', (source, expected) => {
  const { document, range } = open(`«${source}»`, { files: SHOP });
  const hints = service.inlayHints(document, range);
  const edits = hints.map(({ position, label }) => ({
    range: { start: position, end: position },
    newText: `${label as string} `,
  }));
  expect(edited(document, edits)).toBe(expected);
});
