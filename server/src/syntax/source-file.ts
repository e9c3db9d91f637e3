import { ENGLISH, type Language } from '../catalog/language';
import { detectLanguage, looksEnglish } from './detect-language';
import { readExamples, type Example } from './examples';
import { readHeader } from './header';
import { parse } from './parser';
import { Scanner } from './scanner';
import { findSignature, type Signature } from './signature';
import { fileNameOf } from './source-name';
import type { Dialect, Formula } from './tree';

/** One formula as a file holds it, with what its comments declare. */
export interface SourceFile {
  formula: Formula;
  /** Present when the file is a custom function. */
  signature: Signature | undefined;
  examples: Example[];
}

export interface SourceOptions {
  path?: string;
  /** For a custom function's text that comes without a path. */
  isFunction?: boolean;
  decimalMark?: Dialect['decimalMark'];
  /** By default, told from the text. */
  language?: Language;
  /** A project's own function does not count as evidence of another language. */
  isCustomFunction?: (name: string) => boolean;
}

export function readSource(text: string, options: SourceOptions = {}): SourceFile {
  const { decimalMark = '.', language } = options;
  const fileName = fileNameOf(options.path, options.isFunction);
  const dialect = { language: language ?? ENGLISH, decimalMark };
  let formula = parse(text, dialect);
  const header = startsWithBuiltin(formula) ? undefined : readHeader(text, fileName);
  const start = header?.span.end;
  if (header) formula = parse(text, dialect, { start });
  if (!language && !looksEnglish(formula)) {
    const detected = detectLanguage([text], options.isCustomFunction);
    if (detected !== ENGLISH) formula = parse(text, { language: detected, decimalMark }, { start });
  }
  return {
    formula,
    signature: header ?? findSignature(text, formula.comments, fileName),
    examples: readExamples(formula),
  };
}

/** The signature alone, without building a tree. */
export function readSignature(
  text: string,
  path: string | undefined,
  isFunction?: boolean,
): Signature | undefined {
  const fileName = fileNameOf(path, isFunction);
  const header = readHeader(text, fileName);
  if (header) return header;
  const scanner = new Scanner(text, { language: ENGLISH, decimalMark: '.' });
  while (scanner.next() !== 'end');
  return findSignature(text, scanner.comments, fileName);
}

function startsWithBuiltin({ root, calls }: Formula): boolean {
  return calls.length > 0 && calls[0].start === root?.start && calls[0].builtin !== undefined;
}
