import { parseCondition } from './parse-condition';
import { parseColumn, parseValue } from './parse-value';
import { MAX_SQL_DEPTH, TooDeep, Unexpected, type SqlReader } from './reader';
import type { Condition, Identifier, Join, Query, Select, SelectItem, SqlValue } from './tree';

/** A whole SELECT statement. */
export function parseQuery(reader: SqlReader): Query {
  const query = parseSubquery(reader);
  const offset = reader.acceptClause('OFFSET');
  if (offset) {
    const count = parseCount(reader);
    reader.expect('ROWS', 'ROW');
    query.offset = { count, ...reader.spanFrom(offset) };
  }
  if (reader.at('FETCH')) query.fetch = parseFetch(reader);
  if (reader.accept('FOR')) {
    reader.expect('UPDATE');
    if (reader.accept('OF')) reader.list(() => parseColumn(reader));
  }
  skipHoles(reader);
  return { ...query, ...reader.spanFrom(query) };
}

/** A query without OFFSET and FETCH, which only the outermost may have. */
export function parseSubquery(reader: SqlReader): Query {
  return reader.nested(() => {
    const start = reader.peek();
    const first = parseUnionOperand(reader);
    const unions: Query['unions'] = [];
    while (reader.acceptClause('UNION')) {
      const all = reader.accept('ALL', 'DISTINCT')?.key === 'ALL';
      unions.push({ all, operand: parseUnionOperand(reader) });
    }
    const orderBy = reader.acceptClause('ORDER') ? parseOrder(reader) : [];
    skipHoles(reader);
    return { kind: 'query', first, unions, orderBy, ...reader.spanFrom(start) };
  });
}

function parseUnionOperand(reader: SqlReader): Select | Query {
  if (!reader.accept('(')) return parseSelect(reader);
  const query = parseSubquery(reader);
  reader.expect(')');
  return query;
}

function parseSelect(reader: SqlReader): Select {
  const keyword = reader.acceptClause('SELECT') ?? reader.fail('SELECT');
  const distinct = reader.accept('DISTINCT', 'ALL')?.key === 'DISTINCT';
  const star = reader.accept('*');
  const items: SelectItem[] = star
    ? [{ kind: 'all', start: star.start, end: star.end }]
    : reader.list(() => parseItem(reader));
  const fromKeyword = reader.acceptClause('FROM') ?? reader.fail(star ? 'FROM' : 'a comma or FROM');
  const from = parseJoins(reader);
  skipHoles(reader);
  const fromSpan = reader.spanFrom(fromKeyword);
  const where = parseFilter(reader, 'WHERE');
  skipHoles(reader);
  const group = reader.acceptClause('GROUP');
  if (group) reader.expect('BY');
  const groupBy = group && { keyword: group, columns: reader.list(() => parseGroupKey(reader)) };
  const having = parseFilter(reader, 'HAVING');
  const clauses = { distinct, items, from, fromSpan, where, groupBy, having };
  return { kind: 'select', ...clauses, ...reader.spanFrom(keyword) };
}

function parseItem(reader: SqlReader): SelectItem {
  if (reader.peek(1).key === '.' && reader.peek(2).key === '*') {
    const table = reader.name('a table');
    reader.index += 2;
    return { kind: 'all', table, ...reader.spanFrom(table) };
  }
  const value = parseValue(reader);
  const alias = parseAlias(reader);
  skipHoles(reader);
  return { kind: 'value', value, alias };
}

function parseAlias(reader: SqlReader): Identifier | undefined {
  const keyword = reader.accept('AS');
  if (keyword) return reader.name('a name', keyword);
  return reader.atName() ? reader.name('a name') : undefined;
}

function parseJoins(reader: SqlReader): Join[] {
  const joins: Join[] = [{ source: parseSource(reader), isOuter: false }];
  while (reader.at(',', 'CROSS', 'INNER', 'LEFT', 'JOIN')) {
    if (joins.length >= MAX_SQL_DEPTH) throw new TooDeep();
    const { key } = reader.next();
    if (key === 'LEFT') reader.accept('OUTER');
    if (key !== ',' && key !== 'JOIN') reader.expect('JOIN');
    const source = parseSource(reader);
    const needsCondition = key !== ',' && key !== 'CROSS';
    if (needsCondition) reader.expect('ON');
    const on = needsCondition ? parseCondition(reader) : undefined;
    joins.push({ source, isOuter: key === 'LEFT', on });
  }
  return joins;
}

function parseSource(reader: SqlReader): Join['source'] {
  if (!reader.accept('(')) {
    return { kind: 'table', name: reader.name('a table'), alias: parseAlias(reader) };
  }
  const joins = reader.nested(() => parseJoins(reader));
  reader.expect(')');
  return { kind: 'joins', joins };
}

function parseFilter(reader: SqlReader, key: 'WHERE' | 'HAVING'): Condition | undefined {
  const keyword = reader.acceptClause(key);
  if (!keyword) return undefined;
  const outer = reader.fallback;
  reader.fallback = keyword;
  const condition = parseCondition(reader);
  reader.fallback = outer;
  return condition;
}

function parseGroupKey(reader: SqlReader): SqlValue {
  const isExpression = reader.peek().kind === 'number' || reader.peek(1).key === '(';
  if (isExpression) reader.fail('the name of a column');
  return reader.peek(1).kind === 'hole' ? parseValue(reader) : parseColumn(reader);
}

function parseOrder(reader: SqlReader): Query['orderBy'] {
  reader.expect('BY');
  return reader.list(() => ({
    value: parseValue(reader),
    descending: reader.accept('ASC', 'DESC')?.key === 'DESC',
  }));
}

function parseFetch(reader: SqlReader): Query['fetch'] {
  const keyword = reader.peek();
  reader.acceptClause('FETCH');
  // For this one mistake FileMaker counts the column from 0.
  if (reader.at('NEXT')) throw new Unexpected(reader.index, 'FIRST', keyword.start - 1);
  reader.expect('FIRST');
  const count = reader.at('ROWS', 'ROW') ? undefined : parseCount(reader);
  const percent = reader.accept('PERCENT') !== undefined;
  reader.expect('ROWS', 'ROW');
  const withTies = reader.expect('ONLY', 'WITH').key === 'WITH';
  if (withTies) reader.expect('TIES');
  return { count, percent, withTies, ...reader.spanFrom(keyword) };
}

/** Any literal or `?` parses here; all but whole numbers are refused later. */
function parseCount(reader: SqlReader): SqlValue {
  const isLiteral = ['number', 'text', 'hole'].includes(reader.peek().kind) || reader.at('?');
  return isLiteral ? parseValue(reader) : reader.fail('a number of rows');
}

function skipHoles(reader: SqlReader): void {
  while (reader.peek().kind === 'hole') reader.next();
}
