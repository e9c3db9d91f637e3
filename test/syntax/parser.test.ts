import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ENGLISH } from '../../server/src/catalog/language';
import { NESTING_LIMIT, parse } from '../../server/src/syntax/parser';
import { literalOffsets, toLiteral } from '../../server/src/syntax/text-literal';
import { tokenize } from '../../server/src/syntax/tokens';
import { childrenOf, pathAt, walk } from '../../server/src/syntax/walk';

const COMMA = { language: ENGLISH, decimalMark: ',' };

function show(node) {
  const children = childrenOf(node).map(show);
  const repetition = node.repetition ? `[${children[0]}]` : '';
  switch (node.kind) {
    case 'number':
      return node.digits;
    case 'text':
      return JSON.stringify(node.value);
    case 'name':
    case 'variable':
      return `<${node.name}>${repetition}`;
    case 'field':
      return `<${node.table}|${node.name}>${repetition}`;
    case 'call':
      return `${node.name}(${children.join(', ')})`;
    case 'group':
      return `[${children.join(', ')}]`;
    case 'binding':
      return children.join(' := ');
    case 'unary':
      return `(${node.operator} ${children[0]})`;
    case 'chain':
      return `(${children.map((child, i) => (i ? `${node.operators[i - 1].operator} ${child}` : child)).join(' ')})`;
    case 'parenthesized':
      return children[0];
    default:
      return node.kind;
  }
}

describe('accepts', () => {
  test.each([
    ['-3 ^ 2', '((- 3) ^ 2)'],
    ['1 + 2 * 3 & 4 < 5 and 6 or 7 xor 8', '(((((1 + (2 * 3)) & 4) < 5) and 6) or 7 xor 8)'],
    ['not a = b', '((not <a>) = <b>)'],
    ['a <> b >= c', '(<a> ≠ <b> ≥ <c>)'],
    ['Order Lines::Unit Price 2 and notes', '(<Order Lines|Unit Price 2> and <notes>)'],
    ['T::or', '<T|or>'],
    ['${a & b}::${1 + 1}[ 2 ]', '<a & b|1 + 1>[2]'],
    ['$$All Done[$i] & $', '(<$$All Done>[<$i>] & <$>)'],
    ['# ( ~.x ; 🙂 ; a:b ; größe? )', '#(<~.x>, <🙂>, <a:b>, <größe?>)'],
    ['Let ( [ a = 1 = 2 , $b[2] = 3 ] ; a )', 'Let([<a> := (1 = 2), <$b>[2] := 3], <a>)'],
    ['Let ( or = 1 ; or or 0 )', 'Let(<or> := 1, (<or> or 0))'],
    ['While ( [] ; 0 ; i = 1 ; i )', 'While([], 0, <i> := 1, <i>)'],
    ['Sum ( 1 ; 2 ; )', 'Sum(1, 2)'],
    ['Abs（１．５）', 'Abs(1.5)'],
    ['1 /* a /* " */ b */ + // c /* d\n2', '(1 + 2)'],
    ['„a""b\\“c\\¶¶\\d\\\\”', JSON.stringify('a"b“c¶\r\\d\\')],
    ['"a\r\nb\nc" & ¶', '("a b c" & "\\r")'],
    [
      '<Table Missing>::<Field Missing> + <Function Missing> ( 1 )',
      '(broken-reference + broken-reference)',
    ],
  ])('%s', (text, tree) => {
    const { root, errors } = parse(text);
    expect(errors).toEqual([]);
    expect(show(root)).toBe(tree);
  });

  test('a decimal comma', () => {
    expect(show(parse('Max ( 1,5 ; ,25 )', COMMA).root)).toBe('Max(1.5, .25)');
  });

  test('LF as an ordinary character at run time', () => {
    expect(show(parse('"a\nb" // c\n& 1', undefined, { runtime: true }).root)).toBe('"a\\nb"');
  });
});

describe('gives one message for one mistake, at the marked place', () => {
  test.each([
    ['2 «*»', 1204, /formula ends/],
    ['a =«=» 1', 1204, /single =/],
    ['a &«&» b', 1204, /as and/],
    ['Upper ( «"a ) & "»b"', 1206, /closing quote/],
    ['Upper ( «"a )»\n& 1', 1206, /closing quote/],
    ['Abs ( 1 «/*» a /* b */ )', 1205, /nest/],
    ['Abs «(» Int ( 1 )', 1207, /no closing \)/],
    ['If ( IsEmpty «(» a ; 1 ; 2 )', 1207, /no closing \)/],
    ['If ( «(» a ; 1 ; 2 )', 1207, /no closing \)/],
    ['Let ( [ a = Abs «(» 1 ] ; a )', 1207, /no closing \)/],
    ['Let ( [ a = 1\n«b» = 2 ] ; a )', 1207, /Expected ; or \]/],
    ['Let ( «[» a = 1 ; a + 1 )', 1204, /no closing \]/],
    ['Substitute ( a ; «[» 1 ; 2 )', 1207, /no closing \]/],
    ['"a "«b»" c"', 1212, /quote inside/],
    ['Let ( [ a = 1 «;» ] ; a )', 1211, /no separator/],
    ['Let ( [ a «]» ; 1 )', 1204, /Expected =/],
    ['If ( 1 ; 2 ; 3 «;» )', 1202, /no separator/],
    ['Left ( a «;» )', 1204, /numberOfCharacters/],
    ['Abs ( 1 ) «)» ; 2 ; 3 )', 1212, /closes nothing/],
    ['Abs ( «[» 1 ] )', 1204, /list in/],
    ['T«::»', 1204, /field's name/],
    ['«7.» + 1', 1218, /digit after/],
    ['«1e900»', 1218, /at most/],
  ])('%s', (marked, code, message) => {
    const { errors } = parse(marked.replace(/[«»]/g, ''));
    expect(errors).toMatchObject([
      {
        code,
        message: expect.stringMatching(message),
        start: marked.indexOf('«'),
        end: marked.indexOf('»') - 1,
      },
    ]);
  });

  test('a point where the decimal mark is a comma', () => {
    expect(parse('1.25 + 1', COMMA).errors).toMatchObject([
      { message: expect.stringContaining('1,25') },
    ]);
  });

  test('and goes on to the next', () => {
    expect(parse('Case ( 1 + ; "a" ; 2 ; "b" ; * 3 )').errors).toHaveLength(2);
  });
});

test.each([
  ['parentheses', (n) => '('.repeat(n) + '1' + ')'.repeat(n)],
  ['signs', (n) => '-'.repeat(n) + '1'],
  ['groups', (n) => '['.repeat(n)],
  ['repetitions', (n) => '$a['.repeat(n)],
  ['left operands', (n) => '('.repeat(n / 5) + '1' + ' * 1 + 1 & 1 = 1 or 1)'.repeat(n / 5)],
])('refuses %s nested past the limit', (_, nest) => {
  expect(parse(nest(NESTING_LIMIT * 2)).errors).toMatchObject([{ isLimit: true }]);
  expect(parse(nest(NESTING_LIMIT / 2)).errors.some((error) => error.isLimit)).toBe(false);
});

test('the path to the cursor reaches into a call that is still open', () => {
  const text = '1 & Left ( Upper ( a ) ;  ';
  expect(pathAt(parse(text).root, text.length).map((node) => node.kind)).toEqual(['chain', 'call']);
});

const PIECES = [
  ...'()[];,"\\¶ \n\r+-=<&$.{}“',
  'Let',
  'While',
  'If',
  'Get',
  'a',
  'T::',
  '${',
  '1',
  'e',
  'not ',
  ' and ',
  '/*',
  '*/',
  '//',
  '<Field Missing>',
];
const anyText = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 40 })
  .map((pieces) => pieces.join(''));
const RUNS = { seed: 2, numRuns: 5000 };

test('any text gives a tree whose children lie in order inside their parents', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      const { root, errors } = parse(text);
      let isSound = errors.every(
        ({ start, end }) => 0 <= start && start <= end && end <= text.length,
      );
      if (root) {
        walk(root, (node) => {
          let reached = node.start;
          for (const child of childrenOf(node)) {
            isSound &&= child.start >= reached;
            reached = child.end;
          }
          isSound &&= reached <= node.end && (node.kind !== 'missing' || errors.length > 0);
        });
      }
      return isSound;
    }),
    RUNS,
  );
});

test('tokens leave out nothing but white space', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      const joined = tokenize(text)
        .map(({ start, end }) => text.slice(start, end))
        .join('');
      return joined.replace(/\s/g, '') === text.replace(/\s/g, '');
    }),
    RUNS,
  );
});

test('a literal reads back as the text it was written from, with an offset for each character', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      const value = text.replace(/\r\n?|\n/g, '\r');
      const literal = toLiteral(text);
      expect(parse(literal).root.value).toBe(value);
      expect(literalOffsets(literal, 0, literal.length)).toHaveLength(value.length + 1);
    }),
    RUNS,
  );
});
