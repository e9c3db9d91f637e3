/** Records as JSON: an array of objects, or a response of the Data API or of OData. */
import type { Table } from '../../schema/schema-index';
import { parseJson, type Json, type JsonFile } from '../json';
import { ContentError, problemAt } from '../problem';
import { columnMatcher, headingFault } from './columns';
import type { Cell, Row, Sheet } from './sheet';

const NO_RECORDS_MATCH = '401';

export function readJsonRecords(file: JsonFile, table: Table, columns: Json | undefined): Sheet {
  const { root, error } = parseJson(file);
  if (error) throw new ContentError(error);
  const records = root && recordsIn(root);
  if (!records) {
    const cause = 'The file must hold an array of records, or a Data API response.';
    throw new ContentError(problemAt(file, { start: 0, end: 0 }, cause));
  }

  const objects = records.map((record) => record.get('fieldData') ?? record);
  const match = columnMatcher(table, columns);
  const keys = [...new Set(objects.flatMap(({ children }) => children.map(({ key }) => key)))];
  const columnOf = new Map(keys.map((key) => [key, match(key)]));

  const rows = objects.map((object, index): Row => {
    const fault: Row['fault'] = (cause) =>
      new ContentError(object.problem(`Record ${index + 1}: ${cause}`));
    if (object.kind !== 'object') throw fault('it must be an object with a key for each field.');
    const seen = new Set<string>();
    const cells = object.children.flatMap((member): Cell[] => {
      const column = columnOf.get(member.key);
      if (typeof column !== 'object') return [];
      const slot = `${column.repetition} ${column.field.name}`;
      if (seen.has(slot)) throw fault(`${member.key} is given twice.`);
      seen.add(slot);
      return (member.kind === 'array' ? member.children : [member]).map(
        ({ kind, text }, offset) => {
          if (kind === 'object' || kind === 'array') {
            throw fault(`${member.key} must be text, a number, or a list of them for repetitions.`);
          }
          return {
            field: column.field,
            repetition: column.repetition + offset,
            text: kind === 'null' ? '' : text,
            isJsonNumber: kind === 'number',
          };
        },
      );
    });
    return { cells, fault };
  });

  const fault = headingFault(
    keys.filter((key) => !key.startsWith('@')),
    match,
    table,
  );
  if (fault) throw rows[0].fault(fault);
  // Unless it is asked otherwise, the Data API writes US dates, whatever the file's locale.
  const isDataApi = records[0]?.get('fieldData') !== undefined;
  return { rows, dateOrder: isDataApi ? 'mdy' : undefined, usualDecimalMark: '.' };
}

function recordsIn(root: Json): Json[] | undefined {
  const list = [root, root.get('response')?.get('data'), root.get('data'), root.get('value')].find(
    (node) => node?.kind === 'array',
  );
  if (list) return list.children;
  const [message] = root.childrenOf('messages');
  const code = message?.get('code')?.text;
  if (code === undefined || code === '0') return undefined;
  if (code === NO_RECORDS_MATCH) return [];
  const cause = `This Data API response holds no records, but error ${code}.`;
  throw new ContentError(message.problem(cause));
}
