/** Outcomes in words for a terminal. */
import type { Place } from '../../evaluate/failure';
import type { Outcome } from '../../evaluate/results';
import type { Project } from '../../project/project';
import { LineIndex } from '../../syntax/line-index';
import { displayPath } from '../io';

const LONGEST_LINE = 200;

/** The text that was evaluated. */
export interface Subject {
  project: Project;
  text: string;
  path: string | undefined;
}

/** Why there is no result, or which error it met, after the place. */
export function explanationOf(outcome: Outcome, subject: Subject): string | undefined {
  const cause = 'failure' in outcome ? outcome.failure : outcome.error;
  if (!cause) return undefined;
  return cause.place ? `${describePlace(cause.place, subject)}: ${cause.message}` : cause.message;
}

export function describePlace({ path, start }: Place, subject: Subject): string {
  const text = path === undefined ? subject.text : subject.project.readText(path);
  const { line, character } = new LineIndex(text).positionAt(start);
  const file = path ?? subject.path;
  return `${file === undefined ? 'formula' : displayPath(file)}:${line + 1}:${character + 1}`;
}

/** Text in quotes and with ¶ visible, so that it cannot be taken for a number or a message. */
export function onOneLine(outcome: Outcome, longest: number = LONGEST_LINE): string {
  if ('failure' in outcome) return outcome.failure.message;
  const { type, text, error } = outcome;
  if (type === 'error' && error) return `? (${error.message})`;
  const shown = text
    .slice(0, longest)
    .replace(/["¶]/g, '\\$&')
    .replaceAll('\r', '¶')
    .replace(/[\x00-\x1f]/g, (control) => String.fromCharCode(0x2400 + control.charCodeAt(0)));
  const ending = text.length > longest ? '…' : '';
  return type === 'text' || type === 'container' ? `"${shown}${ending}"` : shown + ending;
}
