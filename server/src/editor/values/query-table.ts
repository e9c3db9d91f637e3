import type { QueryReport } from '../../evaluate/builtin';
import { escapeMarkdown, markdownTable, paragraphs } from '../markdown';
import { countOf, shorten } from './shown-value';

const CELL_LENGTH = 40;

/** The rows of an ExecuteSQL call, or the reason for its `?`, in Markdown. */
export function describeQuery(report: QueryReport): string {
  if ('reason' in report) return paragraphs('FileMaker gives **?**', escapeMarkdown(report.reason));
  if (report.rowCount === 0) return '**No rows**';
  const rows = report.rows.map((row) => row.map((cell) => shorten(cell ?? '', CELL_LENGTH)));
  const cut = rows.length < report.rowCount ? `, the first ${rows.length} shown` : '';
  const header = report.columns.map((name) => shorten(name, CELL_LENGTH));
  return paragraphs(`**${countOf(report.rowCount, 'row')}**${cut}`, markdownTable(header, rows));
}
