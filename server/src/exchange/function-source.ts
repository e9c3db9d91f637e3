/** Converts between a custom function as FileMaker holds it and the text of its file. */
import { readSignature, type SourceFile } from '../syntax/source-file';
import type { FunctionDefinition } from './solution';

/**
 * The body, with a signature before it unless it already declares the right one. A header that has
 * gone stale stays below the new one, since it is the author's text.
 */
export function fileTextOf(definition: FunctionDefinition, path: string): string {
  const body = `${trimLineEnds(definition.body)}\n`;
  const call = [definition.name, '(', definition.parameters.join(' ; '), ')']
    .filter(Boolean)
    .join(' ');
  const commented = `/**\n * ${call.replace(/\*(?=\/)|\/(?=\*)/g, '$& ')}\n */\n${body}`;
  // A body such as `Same ( a ) = b` reads as a signature line, unless a real one comes first.
  if (readSignature(body, path)?.form === 'equals') return `${call} =\n${body}`;
  const isDeclared = readSignature(body, path)?.form === 'comment';
  const candidates = [...(isDeclared ? [body] : []), commented, `${call} =\n${body}`];
  return candidates.find((text) => declares(text, path, definition)) ?? commented;
}

/** Whether a file with this text is read as a function of this very name and these parameters. */
export function declares(text: string, path: string, definition: FunctionDefinition): boolean {
  const signature = readSignature(text, path);
  const parameters = signature?.parameters?.map(({ name }) => name);
  return (
    signature?.name === definition.name && parameters?.join(';') === definition.parameters.join(';')
  );
}

/** What FileMaker takes: everything but a signature line, which is not part of the formula. */
export function bodyOf({ formula: { text }, signature }: SourceFile): string {
  const line = signature?.form === 'equals' ? signature.span : undefined;
  if (!line) return trimLineEnds(text);
  const rest = text.slice(line.end).replace(/^[ \t]*(\r\n?|\n)?/, '');
  return trimLineEnds(text.slice(0, line.start) + rest);
}

/** With LF for each line end, and none after the last line. */
export function trimLineEnds(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  while (lines.at(-1) === '') lines.pop();
  return lines.join('\n');
}
