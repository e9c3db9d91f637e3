/** FileMaker's .csv, .tab and .mer files, and what spreadsheets save as CSV. */
import path from 'node:path';
import type { Info, Options } from 'csv-parse/sync';
import type { Table } from '../../schema/schema-index';
import type { Json, JsonFile } from '../json';
import { csvParse } from '../libraries';
import { ContentError, problemAt } from '../problem';
import {
  columnMatcher,
  configuredColumn,
  headingFault,
  isEntered,
  type ColumnMatcher,
} from './columns';
import { quoted, type Column, type Row, type Sheet } from './sheet';

const SEPARATORS = [',', ';', '\t', '|'];
const REPETITION_SEPARATOR = '\x1d';
/** How far down a header is looked for, below titles and notes. */
const HEADER_ROWS = 20;
const TOTALS = /^\s*((grand )?total[est]?|totaal|sum|summ[ae]|gesamt(summe)?|合計):?\s*$/i;

interface Line {
  cells: string[];
  fault: Row['fault'];
}

export function readDelimited(file: JsonFile, table: Table, columns: Json | undefined): Sheet {
  const match = columnMatcher(table, columns);
  const extension = path.extname(file.path).toLowerCase();
  const isTab = extension === '.tab';
  // FileMaker quotes every value in a .csv file, and writes a header only in a .mer file.
  const isFileMakerStyle = isTab || (extension !== '.mer' && /^\s*"/.test(file.text));
  const { delimiter, headerAt } = findLayout(file, match, isTab);
  // FileMaker quotes nothing in a .tab file, so a quote there is content.
  const options = { delimiter, quote: !(isTab && headerAt < 0) };
  let lines = split(file, options);
  if (lines[headerAt]?.cells.some((cell) => /^ +\S|\S +$/.test(cell))) {
    lines = split(file, { ...options, trim: true });
  }

  const header = lines[headerAt] as Line | undefined;
  const body = lines
    .slice(headerAt + 1)
    .filter(({ cells }) => !isBlank(cells) || (!header && cells.length > 1));
  let layout: (Column | 'skipped' | undefined)[] = [];
  if (columns?.kind === 'array') {
    layout = columns.children.map((node) => configuredColumn(node, table));
  } else if (header) layout = headedColumns(header, match, table);
  else if (body.length > 0) layout = columnsInFieldOrder(body[0], table, isFileMakerStyle);

  const last = body.at(-1);
  if (header && body.length > 1 && TOTALS.test(last?.cells.find((cell) => cell.trim()) ?? '')) {
    throw last!.fault('it looks like a row of totals. Remove it, or move it up if it is a record.');
  }

  const expected = header ? 'the header has' : 'there should be';
  const width = header?.cells.findLastIndex((cell) => cell.trim() !== '') ?? layout.length - 1;
  return {
    usualDecimalMark: delimiter === ';' ? undefined : '.',
    rows: body.map(({ cells, fault }) => {
      if (cells.length <= width || !isBlank(cells.slice(width + 1))) {
        const hint =
          cells.length > width ? ` Put quotes around a value that holds ${quoted(delimiter)}.` : '';
        throw fault(`it has ${countOf(cells.length)}, and ${expected} ${width + 1}.${hint}`);
      }
      if (header?.cells.every((heading, index) => heading === cells[index])) {
        throw fault('it repeats the header. Remove it.');
      }
      return {
        fault,
        cells: layout.flatMap((column, index) =>
          typeof column === 'object'
            ? (cells[index] ?? '').split(REPETITION_SEPARATOR).map((text, offset) => ({
                field: column.field,
                repetition: column.repetition + offset,
                text,
              }))
            : [],
        ),
      };
    }),
  };
}

/** The separator that reveals the most field names, or else the most even rows. */
function findLayout(
  file: JsonFile,
  match: ColumnMatcher,
  isTab: boolean,
): { delimiter: string; headerAt: number } {
  const candidates = (isTab ? ['\t'] : SEPARATORS).map((delimiter) => {
    const rows = firstRows(file, delimiter);
    const scores = rows.map((cells) => headerScore(cells, match));
    const score = Math.max(0, ...scores);
    const headerAt = score > 0 ? scores.indexOf(score) : -1;
    const widths = rows
      .slice(Math.max(headerAt, 0))
      .filter((cells) => !isBlank(cells))
      .map(({ length }) => length);
    const isEven = widths.length > 0 && widths.every((width) => width === widths[0]);
    return { delimiter, headerAt, score, evenWidth: isEven ? widths[0] : 0 };
  });
  return candidates.sort((a, b) => b.score - a.score || b.evenWidth - a.evenWidth)[0];
}

function firstRows(file: JsonFile, delimiter: string): string[][] {
  const rows: string[][] = [];
  try {
    const keep = (cells: string[]): null => (rows.push(cells), null);
    csvParse().parse(file.text, {
      ...LENIENT,
      delimiter,
      to_line: HEADER_ROWS * 5,
      on_record: keep,
    });
  } catch {
    // With the wrong separator, quotes seem unbalanced. The rows before that still count.
  }
  return rows.slice(0, HEADER_ROWS);
}

/** The number of fields that a row names; none for a row of data that happens to hold a name. */
function headerScore(cells: string[], match: ColumnMatcher): number {
  const others = cells.filter((cell) => !match(cell));
  const named = cells.filter((cell) => typeof match(cell) === 'object').length;
  return named === 1 && others.some((cell) => /^[\d\s.,:/-]+$/.test(cell)) ? 0 : named;
}

const LENIENT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
};

function split(file: JsonFile, options: Options): Line[] {
  const bytes = Buffer.from(file.text);
  const lines: Line[] = [];
  let consumed = 0;

  function faultOfNextRow(): Row['fault'] {
    const [number, startByte] = [lines.length + 1, consumed];
    return (cause) => {
      const start = bytes.toString('utf8', 0, startByte).length;
      const end = start + /^.*/.exec(file.text.slice(start))![0].length;
      return new ContentError(problemAt(file, { start, end }, `Row ${number}: ${cause}`));
    };
  }
  function keep(cells: string[], info: Info): null {
    lines.push({ cells, fault: faultOfNextRow() });
    consumed = info.bytes;
    return null;
  }

  try {
    csvParse().parse(bytes, { ...LENIENT, ...options, on_record: keep });
  } catch (error) {
    if (!(error instanceof csvParse().CsvError)) throw error;
    throw faultOfNextRow()('a quoted value is not closed, or has text after its closing quote.');
  }
  return lines;
}

function headedColumns(
  header: Line,
  match: ColumnMatcher,
  table: Table,
): ReturnType<ColumnMatcher>[] {
  const columns = header.cells.map(match);
  const keys = columns.map(
    (column) => typeof column === 'object' && `${column.repetition} ${column.field.name}`,
  );
  const twice = keys.findIndex((key, index) => key && keys.indexOf(key) < index);
  const fault =
    twice >= 0
      ? `two columns stand for ${quoted(header.cells[twice])}. Remove one.`
      : headingFault(header.cells, match, table);
  if (fault) throw header.fault(fault);
  return columns;
}

/** Without a header, the columns are all the fields, or all but those that are calculated or global. */
function columnsInFieldOrder(first: Line, table: Table, isFileMakerStyle: boolean): Column[] {
  const fields = [
    table.fields,
    table.fields.filter(({ calculation }) => calculation === undefined),
    table.fields.filter(isEntered),
  ].find(({ length }) => length === first.cells.length);
  const advice =
    'Add a header with the names of the fields, or list them in the table\'s "columns".';
  if (!fields) {
    throw first.fault(
      `it names no field of ${table.name}, and its ${countOf(first.cells.length)} cannot be matched to the fields by their order. ${advice}`,
    );
  }
  const typed = first.cells.filter(
    (_, index) => fields[index].type !== 'text' && !isBlank([first.cells[index]]),
  );
  if (typed.length > 0 ? !typed.some((cell) => /\d/.test(cell)) : !isFileMakerStyle) {
    throw first.fault(`it may be a header, but names no field of ${table.name}. ${advice}`);
  }
  return fields.map((field) => ({ field, repetition: 1 }));
}

function isBlank(cells: string[]): boolean {
  // Old DOS programs end a file with Ctrl+Z.
  return cells.every((cell) => /^[\s\x1a]*$/.test(cell));
}

function countOf(columns: number): string {
  return columns === 1 ? '1 column' : `${columns} columns`;
}
