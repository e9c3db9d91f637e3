import type { SqlReader } from './reader';
import type { Command } from './tree';

/** Recognises a statement other than SELECT, far enough to refuse it as FileMaker does. */
export function parseCommand(reader: SqlReader): Command | undefined {
  const { key: verb, start, end } = reader.peek();
  const parseRest = commands.get(verb);
  if (!parseRest) return undefined;
  reader.next();
  return { kind: 'command', verb, start, end, ...parseRest(reader) };
}

type Details = Pick<Command, 'table' | 'cursor'>;

const commands = new Map<string, (reader: SqlReader) => Details>([
  ['INSERT', (reader) => tableAfter(reader, 'INTO')],
  ['DELETE', (reader) => tableAfter(reader, 'FROM')],
  ['ALTER', (reader) => tableAfter(reader, 'TABLE')],
  ['TRUNCATE', (reader) => tableAfter(reader, 'TABLE')],
  ['UPDATE', changedTable],
  ['CREATE', definition],
  ['DROP', definition],
  ['DECLARE', () => ({})],
  ['OPEN', cursor],
  ['CLOSE', cursor],
  ['DEALLOCATE', cursor],
  ['FETCH', fetchedCursor],
]);

function tableAfter(reader: SqlReader, keyword: string): Details {
  reader.expect(keyword);
  return changedTable(reader);
}

function changedTable(reader: SqlReader): Details {
  const table = reader.name('a table');
  while (reader.peek().kind !== 'end') {
    if (reader.next().key === 'CURRENT' && reader.accept('OF')) return { table, ...cursor(reader) };
  }
  return { table };
}

function definition(reader: SqlReader): Details {
  reader.expect('TABLE', 'INDEX');
  return {};
}

function cursor(reader: SqlReader): Details {
  return { cursor: reader.name('a cursor') };
}

function fetchedCursor(reader: SqlReader): Details {
  reader.accept('NEXT', 'PRIOR', 'FIRST', 'LAST');
  reader.accept('FROM');
  return cursor(reader);
}
