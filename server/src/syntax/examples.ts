import { Scanner } from './scanner';
import type { Dialect, Formula, Span } from './tree';

/** A comment's line `@example call => expected`. Without the arrow it is prose, and not a test. */
export interface Example extends Span {
  call: ExampleSide;
  expected: ExampleSide;
}

export interface ExampleSide extends Span {
  text: string;
}

export function readExamples({ text, comments, dialect }: Formula): Example[] {
  if (!text.includes('@example')) return [];
  const examples: Example[] = [];
  for (const comment of comments) {
    const content = text.slice(
      comment.start,
      comment.style === 'block' ? comment.end - 2 : comment.end,
    );
    for (const line of content.matchAll(/@example[ \t]([^\r\n]*)/g)) {
      const start = comment.start + line.index;
      const end = start + line[0].length;
      const sidesStart = end - line[1].length;
      const arrow = findArrow(line[1], dialect);
      if (arrow < 0) continue;
      const call = side(text, sidesStart, sidesStart + arrow);
      const expected = side(text, sidesStart + arrow + 2, end);
      examples.push({ start, end: expected.end, call, expected });
    }
  }
  return examples;
}

/** The first arrow outside a literal; failing that any, so that a lost quote fails the test. */
function findArrow(line: string, dialect: Dialect): number {
  const scanner = new Scanner(line, dialect);
  while (scanner.next() !== 'end') {
    if (line.startsWith('=>', scanner.start)) return scanner.start;
  }
  return line.indexOf('=>');
}

function side(text: string, from: number, to: number): ExampleSide {
  const raw = text.slice(from, to);
  const trimmed = raw.trim();
  const start = trimmed ? from + raw.length - raw.trimStart().length : from;
  return { start, end: start + trimmed.length, text: trimmed };
}
