import type { SchemaIndex } from '../../schema/schema-index';
import { sqlFunctionNames } from '../../sql/calls';
import { isSameName } from '../../sql/scope';
import { bareFunctionNames } from '../../sql/syntax/keywords';
import { HOLE } from '../../sql/syntax/tokens';
import { systemTableNames } from '../../sql/system-tables';
import { findTable, systemColumns } from '../../sql/tables';
import { expectsTable, isName, type Block, type PlacedToken } from './layout';

export interface Suggestion {
  kind: 'table' | 'column' | 'function' | 'keyword';
  name: string;
  detail?: string;
}

/** What fits in place of, or just before, `tokens[index]`; the likeliest first. */
export function suggestionsAt(
  tokens: PlacedToken[],
  index: number,
  schema: SchemaIndex,
): Suggestion[] {
  const previous = tokens[index - 1] as PlacedToken | undefined;
  if (!previous?.clause) return keywords('SELECT');
  const { key, clause, block } = previous;
  if (expectsTable(previous)) return tables(schema);
  if (key === '.') return qualifiedColumns(tokens[index - 2].text, block, schema);
  if (key === 'AS') {
    return clause === 'FROM' ? [] : keywords(isInCast(tokens, index) ? CAST_TYPES : '');
  }
  const fixed = fixedSuccessors.get(key);
  if (fixed) return keywords(fixed);
  if (clause === 'OFFSET' || clause === 'FETCH' || endsValue(tokens, index - 1)) {
    return keywords(afterValue.get(clause) ?? '');
  }
  const names = [...columns(visibleTables(block), schema), ...qualifiers(block)];
  if (clause === 'GROUP') return names;
  const functions = sqlFunctionNames().map((name) => ({ kind: 'function' as const, name }));
  const starters = startersAfter.get(key) ?? (clause === 'SELECT' ? '' : 'NOT,EXISTS');
  return [...names, ...keywords(`${starters},CASE,INTERVAL,NULL`), ...functions];
}

const CAST_TYPES = 'VARCHAR,DECIMAL,NUMERIC,INT,DATE,TIME,TIMESTAMP';
const JOINS = 'JOIN,LEFT JOIN,CROSS JOIN';
const TESTS = 'AND,OR,IS NULL,IS NOT NULL,LIKE,IN,BETWEEN,NOT';
const IN_CASE = 'WHEN,THEN,ELSE,END';
const ENDINGS = 'ORDER BY,UNION,OFFSET,FETCH FIRST';

const afterValue = new Map([
  ['SELECT', `FROM,AS,${IN_CASE}`],
  ['FROM', `WHERE,${JOINS},ON,AS,GROUP BY,${ENDINGS}`],
  ['ON', `WHERE,${JOINS},${TESTS},GROUP BY,${ENDINGS}`],
  ['WHERE', `${TESTS},GROUP BY,${ENDINGS},${IN_CASE}`],
  ['GROUP', `HAVING,${ENDINGS}`],
  ['HAVING', `${TESTS},${ENDINGS}`],
  ['ORDER', 'ASC,DESC,OFFSET,FETCH FIRST'],
  ['OFFSET', 'ROWS,FETCH FIRST'],
  ['FETCH', 'ROWS ONLY,ROW ONLY,PERCENT,ROWS WITH TIES'],
  ['UNION', 'SELECT'],
]);

const fixedSuccessors = new Map([
  ['GROUP', 'BY'],
  ['ORDER', 'BY'],
  ['LEFT', 'JOIN,OUTER JOIN'],
  ['INNER', 'JOIN'],
  ['OUTER', 'JOIN'],
  ['CROSS', 'JOIN'],
  ['IS', 'NULL,NOT NULL'],
  ['FETCH', 'FIRST'],
  ['UNION', 'SELECT,ALL SELECT'],
]);

const startersAfter = new Map([
  ['SELECT', 'DISTINCT'],
  ['(', 'SELECT,DISTINCT,NOT'],
  ['CASE', 'WHEN'],
  ['NOT', 'IN,LIKE,BETWEEN,EXISTS'],
]);

const valueEndings = [')', ']', '?', 'NULL', 'TRUE', 'FALSE', 'END', 'ROWID', 'ASC', 'DESC'];

function endsValue(tokens: PlacedToken[], index: number): boolean {
  const token = tokens[index];
  const { kind, key } = token;
  if (key === '*') return ['SELECT', 'DISTINCT', '.', '('].includes(tokens[index - 1].key);
  if (kind !== 'word' && kind !== 'symbol') return true;
  return isName(token) || token.isTable || valueEndings.includes(key) || bareFunctionNames.has(key);
}

function isInCast(tokens: PlacedToken[], index: number): boolean {
  let depth = 0;
  const open = tokens.slice(0, index).findLastIndex(({ key }) => {
    depth += Number(key === ')') - Number(key === '(');
    return depth < 0;
  });
  return tokens[open - 1]?.key === 'CAST';
}

function keywords(list: string): Suggestion[] {
  return list
    .split(',')
    .filter(Boolean)
    .map((name) => ({ kind: 'keyword', name }));
}

function tables(schema: SchemaIndex): Suggestion[] {
  return [
    ...schema.occurrences.map(({ name, table }) => ({ name, detail: table?.name })),
    ...systemTableNames(schema).map((name) => ({ name, detail: 'system table' })),
  ].map((table) => ({ kind: 'table', ...table }));
}

function visibleTables(block: Block): Block['tables'] {
  let visible: Block['tables'] = [];
  for (let level: Block | undefined = block; level; level = level.outer) {
    visible = visible.concat(level.tables);
  }
  return visible;
}

function qualifiers(block: Block): Suggestion[] {
  return visibleTables(block)
    .filter(({ name, alias = name }) => !alias.includes(HOLE))
    .map(({ name, alias = name }) => ({ kind: 'table', name: alias, detail: name }));
}

function qualifiedColumns(qualifier: string, block: Block, schema: SchemaIndex): Suggestion[] {
  const used = visibleTables(block).find(({ name, alias = name }) => isSameName(alias, qualifier));
  return columns([used ?? { name: qualifier }], schema);
}

/** Before FROM is written, the columns of the formula's own table are the best guess. */
function columns(used: Block['tables'], schema: SchemaIndex): Suggestion[] {
  const names = used.length === 0 && schema.current ? [schema.current] : used;
  const byName = new Map<string, Suggestion>();
  for (const table of names.map(({ name }) => findTable(schema, name))) {
    if (!table) continue;
    for (const { name, type } of [...(table.columns ?? []), ...systemColumns]) {
      const detail = `${type} in ${table.name}`;
      if (!byName.has(name)) byName.set(name, { kind: 'column', name, detail });
    }
  }
  return [...byName.values()];
}
