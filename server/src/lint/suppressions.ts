/** `// fmcalc-disable-next-line RULE` and `// fmcalc-disable RULE`, with an optional `-- reason`. */
import { lineEndOf } from '../syntax/edit';
import { LineIndex } from '../syntax/line-index';
import type { Comment, Formula, Span } from '../syntax/tree';
import type { Finding, Fix } from './rule';

export interface Suppression extends Span {
  /** Absent for a comment that names no rule, and so silences all. */
  rule: string | undefined;
  comment: Comment;
  /** Where a finding must start. */
  reach: Span;
  used: boolean;
}

const DIRECTIVE = /^(\/[/*][ \t]*fmcalc-disable(-next-line)?)(?![\w-])((?:(?!--|\*\/)[^\r\n])*)/;

export function readSuppressions({ text, comments }: Formula): Suppression[] {
  if (comments.length === 0 || !text.includes('fmcalc-disable')) return [];
  const lines = new LineIndex(text);
  return comments.flatMap((comment) => {
    const match = DIRECTIVE.exec(text.slice(comment.start, comment.end));
    if (!match) return [];
    const reach = match[2] ? nextCodeLine(lines, comment) : { start: 0, end: text.length };
    const named = [...match[3].matchAll(/[^\s,]+/g)].map((name): Suppression => {
      const start = comment.start + match[1].length + name.index;
      return { start, end: start + name[0].length, rule: name[0], comment, reach, used: false };
    });
    return named.length > 0
      ? named
      : [{ start: comment.start, end: comment.end, rule: undefined, comment, reach, used: false }];
  });
}

/** Whether a comment silences the finding; if so, it has earned its place. */
export function suppress(suppressions: Suppression[], rule: string, offset: number): boolean {
  const match = suppressions.find(
    ({ rule: named, reach }) =>
      (named === rule || (named === undefined && rule !== 'unused-suppression')) &&
      reach.start <= offset &&
      offset <= reach.end,
  );
  if (match) match.used = true;
  return match !== undefined;
}

/** The comments that would silence a finding, as quick fixes. */
export function suppressionFixes(
  finding: Finding,
  formula: Formula,
  literals: readonly Span[],
): Fix[] {
  if (finding.rule === 'syntax') return [];
  const { text } = formula;
  const lines = new LineIndex(text);
  const { line } = lines.positionAt(finding.start);
  const start = lines.lineStart(line);
  const indent = /^[ \t]*/.exec(lines.lineText(line))?.[0] ?? '';
  const lineEnd = lineEndOf(text);
  // Below a header comment, where it cannot be mistaken for the function's description.
  const header = formula.comments[0];
  const top =
    header?.start === 0 &&
    header.style === 'block' &&
    lines.lineEnd(lines.positionAt(header.end).line) === header.end
      ? header.end
      : 0;
  const directive = `// fmcalc-disable ${finding.rule}`;
  const wholeFile: Fix = {
    title: `Disable ${finding.rule} for this file`,
    edits: [{ start: top, end: top, text: top > 0 ? lineEnd + directive : directive + lineEnd }],
  };
  // A line that begins inside a literal or a comment has no room for a comment above it.
  if ([...literals, ...formula.comments].some((span) => span.start < start && start < span.end))
    return [wholeFile];
  const comment = `${indent}// fmcalc-disable-next-line ${finding.rule}${lineEnd}`;
  return [
    {
      title: `Disable ${finding.rule} for this line`,
      edits: [{ start, end: start, text: comment }],
    },
    wholeFile,
  ];
}

/** Directives may be stacked above one line. */
function nextCodeLine(lines: LineIndex, comment: Comment): Span {
  let line = lines.positionAt(comment.end).line + 1;
  while (DIRECTIVE.test(lines.lineText(line).trimStart())) line++;
  return { start: lines.lineStart(line), end: lines.lineEnd(line) };
}
