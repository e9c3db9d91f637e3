import initSqlJs from 'sql.js';
import { expect, test } from 'vitest';
import { run, seeded } from './querying';

const random = seeded(4);
const pick = <Item>(...items: Item[]): Item => items[random(items.length)];
const maybe = (text: string): string => pick(text, '');

const words = ['ab', 'Ab', 'b', 'ba', 'abc', 'B c', null];
const rowsOf = (count: number) =>
  Array.from({ length: count }, () => ({
    x: pick(0, 1, 2, 3, -2, null),
    y: pick(1, 2, 5, null),
    w: pick(...words),
  }));
const data = { P: rowsOf(7), Q: rowsOf(5), R: rowsOf(4) };

function number(tables: string[], depth: number): string {
  const column = `${pick(...tables)}.${pick('x', 'y')}`;
  if (depth === 0) return pick(column, column, String(random(4)));
  const inner = (): string => number(tables, depth - 1);
  return pick(
    () => column,
    () => `(${inner()} ${pick('+', '-', '*')} ${inner()})`,
    () => `${pick('ABS', 'SIGN')}(${inner()})`,
    () => `${pick('COALESCE', 'NULLIF')}(${inner()}, ${inner()})`,
    () => `LENGTH(${text(tables)})`,
    () => `CASE WHEN ${condition(tables, depth - 1)} THEN ${inner()} ELSE ${inner()} END`,
    () => `(SELECT ${pick('MAX', 'COUNT')}(s${depth}.x) ${subquery(tables, depth)})`,
  )();
}

function text(tables: string[]): string {
  const column = `${pick(...tables)}.w`;
  return pick(column, column, `UPPER(${column})`, `SUBSTR(${column}, 1, 2)`, "'ab'");
}

function subquery(tables: string[], depth: number): string {
  const alias = `s${depth}`;
  return `FROM ${pick('P', 'Q', 'R')} ${alias} WHERE ${condition([alias, ...tables], depth - 1)}`;
}

function condition(tables: string[], depth: number): string {
  const value = (): string => number(tables, random(depth + 1));
  const comparator = pick('=', '=', '=', '<>', '<', '>=');
  const simple = [
    () => `${value()} ${comparator} ${value()}`,
    () => `${pick(...tables)}.x = ${pick(...tables)}.y`,
    () => `${text(tables)} ${comparator} ${text(tables)}`,
    () => `${text(tables)} ${maybe('NOT')} LIKE '${pick('a%', '%b', '_b%', '%a%c')}'`,
    () => `${value()} IS ${maybe('NOT')} NULL`,
    () => `${value()} ${maybe('NOT')} BETWEEN ${value()} AND ${value()}`,
    () => `${value()} ${maybe('NOT')} IN (${value()}, 2)`,
  ];
  const inner = (): string => condition(tables, depth - 1);
  const nested = [
    () => `${inner()} AND ${inner()}`,
    () => `(${inner()} OR ${inner()})`,
    () => `NOT (${inner()})`,
    () => `${maybe('NOT')} EXISTS (SELECT * ${subquery(tables, depth)})`,
    () => `${value()} ${maybe('NOT')} IN (SELECT s${depth}.y ${subquery(tables, depth)})`,
  ];
  return pick(...simple, ...(depth > 0 ? nested : []))();
}

/** Selects a number and a text. */
function select(): string {
  const tables = ['P', 'Q', 'R'].slice(0, 1 + random(3));
  const joins = tables.slice(1).map((table, index) => {
    const on = `${table} ON ${condition(tables.slice(0, index + 2), 1)}`;
    return pick(` CROSS JOIN ${table}`, ` JOIN ${on}`, ` LEFT JOIN ${on}`);
  });
  const from = `FROM P${joins.join('')} ${maybe(`WHERE ${condition(tables, 2)}`)}`;
  if (random(3) > 0) {
    return `SELECT ${maybe('DISTINCT')} ${number(tables, 2)}, ${text(tables)} ${from}`;
  }
  const aggregate = `${pick('SUM', 'COUNT', 'MIN', 'MAX')}(${maybe('DISTINCT')} P.x + ${number(tables, 0)})`;
  return pick(
    `SELECT ${aggregate}, MIN(P.w) ${from}`,
    `SELECT ${aggregate}, P.w ${from} GROUP BY P.w ${maybe('HAVING COUNT(*) > 1')}`,
  );
}

test('random queries give the rows that SQLite gives', async () => {
  const sqlite = new (await initSqlJs({ useOldExtensionFunctions: false })).Database();
  sqlite.run('PRAGMA case_sensitive_like = ON');
  const tables = Object.entries(data).map(([name, rows]) => {
    sqlite.run(`CREATE TABLE ${name} (x INT, y INT, w TEXT)`);
    for (const { x, y, w } of rows) sqlite.run(`INSERT INTO ${name} VALUES (?, ?, ?)`, [x, y, w]);
    return [name, { fields: { x: 'number', y: 'number', w: 'text' }, records: rows }];
  });
  const context = { tables: Object.fromEntries(tables) };

  let queriesWithRows = 0;
  for (let pass = 0; pass < 400; pass++) {
    const union = random(4) === 0 ? ` UNION ${maybe('ALL')} ${select()}` : '';
    const query = `${select()}${union} ORDER BY 1 ${maybe('DESC')}, 2`;
    const [skip, take] = [random(2), 1 + random(30)];
    const rows = sqlite.exec(`${query} LIMIT ${take} OFFSET ${skip}`)[0]?.values ?? [];
    const ours = run(`${query} OFFSET ${skip} ROWS FETCH FIRST ${take} ROWS ONLY`, [], { context });
    expect(ours, query).toBe(rows.join(';'));
    queriesWithRows += Number(rows.length > 0);
  }
  expect(queriesWithRows).toBeGreaterThan(200);
}, 60_000);
