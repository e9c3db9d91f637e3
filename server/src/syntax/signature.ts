/** A custom function's file holds only its body; the name and parameters are wherever people put them. */
import { ENGLISH } from '../catalog/language';
import { isSameName, type SourceName } from './source-name';
import type { Comment, Span } from './tree';

export interface Signature {
  /** Where it was read. With `bare-name`, that there are no parameters is likely but not stated. */
  form: 'equals' | 'comment' | 'tags' | 'file-name' | 'bare-name' | 'stem';
  name: string;
  /** Where the text names the function. */
  nameSpan?: Span;
  /** Absent when nothing declares them. */
  parameters: Parameter[] | undefined;
  /** All of `Name ( a ; b )`, and the `=` of the `equals` form. */
  span?: Span;
}

export interface Parameter {
  name: string;
  span?: Span;
}

export const NAME_CHARACTER = String.raw`[^\s"“”&()*+,/;<=>[\]^{}¶≠≤≥:\`-]`;
const WORD = String.raw`(?![\d$])${NAME_CHARACTER}+`;
const NAME = String.raw`${WORD}(?: +${NAME_CHARACTER}+){0,15}`;
/** Rules of stars, and labels such as `Name:` or `@function`. */
const LINE_LEAD = String.raw`(?:^|/\*|//)[ \t*=/_-]{0,200}(?:([a-z ]{1,20}:|@(?:function|name|signature)\b)[ \t]*)?`;
const CALL_AT_LINE_START = new RegExp(String.raw`${LINE_LEAD}(${NAME})[ \t]*\(([^()"]*)\)`, 'dgim');
const NAME_ON_A_LINE = new RegExp(String.raw`${LINE_LEAD}(${NAME})[ \t*=/]*$`, 'dgim');
export const PARAMETER_TAG = new RegExp(
  String.raw`@param(?:eter)?[ \t]+(?:\{[^{}\r\n]*\}[ \t]*)?(${WORD})`,
  'dgi',
);
const CANONICAL = /^\/\*\*(?:\r\n?|\n) \* ([^\s()][^\r\n()]*) \(( | [^\r\n()"]* )\)(?=[\r\n])/d;
const WHOLE_NAME = new RegExp(`^${NAME}$`);
const WORDS = new RegExp(`${NAME_CHARACTER}+`, 'g');
const CALL_AFTER_NAME = /[ \t]*\(([^()"]*)\)/y;
const FIRST_NAME_CHARACTER = /[^\s/*=-]/;
const ONE_NAME_CHARACTER = new RegExp(NAME_CHARACTER);

export function findSignature(
  text: string,
  comments: Comment[],
  file: SourceName,
): Signature | undefined {
  const { stem, isFunction } = file;
  const canonical = canonicalSignature(text, comments);
  if (canonical && (isFunction || stem === undefined || isSameName(canonical.name, stem))) {
    return canonical;
  }
  const own =
    stem === undefined
      ? undefined
      : (leadingSignature(stem, text, comments) ?? signatureNamed(stem, text, comments));
  if (own) return own;
  if (stem !== undefined && file.parameters) {
    return { form: 'file-name', name: stem, parameters: file.parameters.map((name) => ({ name })) };
  }
  if (!isFunction) return stem === undefined ? undefined : ownTags(stem, text, comments);

  const bare = bareName(stem, text, comments);
  const other =
    bare && stem !== undefined ? undefined : signatureOfAnotherName(text, comments, stem);
  if (other) return other;
  const name = bare?.name ?? stem;
  if (name === undefined) return undefined;
  const tags = parameterTags(text, comments);
  if (tags.length > 0) return { form: 'tags', name, nameSpan: bare?.nameSpan, parameters: tags };
  return bare ?? { form: 'stem', name, parameters: undefined };
}

/** The usual case, which needs no search: the file opens with its own name and parameters. */
function leadingSignature(name: string, text: string, comments: Comment[]): Signature | undefined {
  const start = text.search(FIRST_NAME_CHARACTER);
  const [comment] = comments as (Comment | undefined)[];
  if (!comment || start < comment.start || !text.startsWith(name, start)) return undefined;
  return signatureAt({ start, end: start + name.length }, text, comment);
}

function signatureAt(nameSpan: Span, text: string, comment: Comment): Signature | undefined {
  CALL_AFTER_NAME.lastIndex = nameSpan.end;
  const call = CALL_AFTER_NAME.exec(text);
  const end = CALL_AFTER_NAME.lastIndex;
  return call && end <= comment.end ? toSignature(text, nameSpan, end, call[1]) : undefined;
}

/** Example calls look like signatures, so of several the one that the code agrees with wins. */
function signatureNamed(name: string, text: string, comments: Comment[]): Signature | undefined {
  const lower = text.toLowerCase();
  // A few letters grow in lower case, which would shift the offsets.
  const [haystack, needle] =
    lower.length === text.length ? [lower, name.toLowerCase()] : [text, name];
  const found: Signature[] = [];
  let index = 0;
  for (
    let start = haystack.indexOf(needle);
    start >= 0 && needle;
    start = haystack.indexOf(needle, start + 1)
  ) {
    while (index < comments.length && comments[index].end <= start) index++;
    if (index === comments.length) break;
    if (start < comments[index].start || ONE_NAME_CHARACTER.test(text[start - 1] ?? '')) continue;
    if (text.endsWith('@example ', start)) continue;
    const signature = signatureAt({ start, end: start + needle.length }, text, comments[index]);
    if (signature && !isProse(signature, text, comments)) found.push(signature);
  }
  if (found.every((signature) => namesOf(signature) === namesOf(found[0]))) return found[0];
  // One at the head of the file is a declaration; a later one may be code that was commented out.
  const words = wordsOfCode(text, comments);
  const declared = found.filter(
    (signature) => signature === found[0] || !isInsideCode(signature, text, comments),
  );
  return declared.reduce((best, next) =>
    usedBy(words, next) > usedBy(words, best) && !leads(best, text) ? next : best,
  );
}

/** In the middle of a sentence, `a UUID (a unique identifier)` explains a word and declares nothing. */
function isProse(signature: Signature, text: string, comments: Comment[]): boolean {
  const start = signature.span?.start ?? 0;
  const followsWord = /[a-z] $/.test(text.slice(Math.max(start - 2, 0), start));
  if (!followsWord || signature.parameters?.length === 0) return false;
  return usedBy(wordsOfCode(text, comments), signature) === 0;
}

/** The file's name may be a safe spelling of the function's, or may have drifted from it. */
function signatureOfAnotherName(
  text: string,
  comments: Comment[],
  stem: string | undefined,
): Signature | undefined {
  let words: Set<string> | undefined;
  for (const [match, offset] of matchesIn(text, comments, CALL_AT_LINE_START)) {
    const nameSpan = spanOfGroup(match, 2, offset);
    const signature = toSignature(text, nameSpan, offset + match.index + match[0].length, match[3]);
    if (!signature || ENGLISH.functions.has(match[2].toLowerCase())) continue;
    const isLabelled = /name|function|signature|syntax|prototype|format/i.test(match[1] ?? '');
    if (isLabelled || lettersOf(signature.name) === lettersOf(stem)) return signature;
    if (match[1] || signature.name.includes(' ') || isInsideCode(signature, text, comments))
      continue;
    words ??= wordsOfCode(text, comments);
    const count = signature.parameters?.length ?? 0;
    const fitsCode =
      count > 0 && usedBy(words, signature) === count && !words.has(signature.name.toLowerCase());
    if (leads(signature, text) || fitsCode) return signature;
  }
  return undefined;
}

/** The form that we write, which outranks the file's name and any older header below it. */
function canonicalSignature(text: string, comments: Comment[]): Signature | undefined {
  const match = comments[0]?.start === 0 ? CANONICAL.exec(text) : null;
  if (!match) return undefined;
  return toSignature(text, spanOfGroup(match, 1, 0), match[0].length, match[2]);
}

/** A `.calc` file declares a function by its own name above `@param` tags. */
function ownTags(stem: string, text: string, comments: Comment[]): Signature | undefined {
  const parameters = parameterTags(text, comments);
  const bare = bareName(stem, text, comments);
  return parameters.length > 0
    ? { form: 'tags', name: stem, nameSpan: bare?.nameSpan, parameters }
    : bare;
}

function bareName(
  stem: string | undefined,
  text: string,
  comments: Comment[],
): Signature | undefined {
  for (const [match, offset] of matchesIn(text, comments, NAME_ON_A_LINE)) {
    const name = match[2];
    if (stem === undefined ? name.includes(' ') : !isSameName(name, stem)) continue;
    const nameSpan = spanOfGroup(match, 2, offset);
    const listsParameters = /\bparam\w*:[\s*/]*(?!none|n\/a|[a-z ]+:[ \t]*[\r\n])[^\s*/]/i.test(
      text,
    );
    return {
      form: 'bare-name',
      name,
      nameSpan,
      parameters: listsParameters ? undefined : [],
      span: nameSpan,
    };
  }
  return undefined;
}

function parameterTags(text: string, comments: Comment[]): Parameter[] {
  const tags = new Map<string, Parameter>();
  for (const [match, offset] of matchesIn(text, comments, PARAMETER_TAG)) {
    const key = match[1].toLowerCase();
    if (key !== 'none' && !tags.has(key))
      tags.set(key, { name: match[1], span: spanOfGroup(match, 1, offset) });
  }
  return [...tags.values()];
}

/** `list` is the text between the parentheses, which close just before `end`. */
function toSignature(
  text: string,
  nameSpan: Span,
  end: number,
  list: string,
): Signature | undefined {
  const parameters: Parameter[] = [];
  const listStart = end - 1 - list.length;
  // A long signature runs over several lines of its comment; braces mark what may be left empty.
  const plain = list.replace(/[\r\n][ \t]*(?:\*|\/\/)|[{}]/g, (decoration) =>
    ' '.repeat(decoration.length),
  );
  for (const piece of plain.matchAll(/[^;,\s](?:[^;,]*[^;,\s])?/g)) {
    if (!WHOLE_NAME.test(piece[0]) || piece[0].endsWith('...')) return undefined;
    const start = listStart + piece.index;
    parameters.push({ name: piece[0], span: { start, end: start + piece[0].length } });
  }
  const name = text.slice(nameSpan.start, nameSpan.end);
  return { form: 'comment', name, nameSpan, parameters, span: { start: nameSpan.start, end } };
}

function* matchesIn(
  text: string,
  comments: Comment[],
  pattern: RegExp,
): Generator<[RegExpExecArray, number]> {
  for (const { start, end } of comments) {
    // Not matchAll, which copies the pattern for each comment.
    const comment = text.slice(start, end);
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(comment));) yield [match, start];
  }
}

function spanOfGroup(match: RegExpExecArray, group: number, offset: number): Span {
  const [start, end] = match.indices?.[group] ?? [0, 0];
  return { start: offset + start, end: offset + end };
}

/** Whether no letter comes before the signature. */
function leads({ span }: Signature, text: string): boolean {
  return text.search(/[\p{L}\d]/u) >= (span?.start ?? 0);
}

function isInsideCode({ span }: Signature, text: string, comments: Comment[]): boolean {
  const at = span?.start ?? 0;
  const pieces = codeBetween(text, comments).filter(({ start, end }) =>
    text.slice(start, end).trim(),
  );
  return pieces.some(({ end }) => end <= at) && pieces.some(({ start }) => start > at);
}

function codeBetween(text: string, comments: Comment[]): Span[] {
  const starts = [0, ...comments.map((comment) => comment.end)];
  return starts.map((start, index) => ({ start, end: comments[index]?.start ?? text.length }));
}

function wordsOfCode(text: string, comments: Comment[]): Set<string> {
  const code = codeBetween(text, comments).map(({ start, end }) => text.slice(start, end));
  return new Set(code.join(' ').toLowerCase().match(WORDS));
}

function usedBy(words: Set<string>, { parameters = [] }: Signature): number {
  return parameters.filter(({ name }) => words.has(name.toLowerCase().split(' ')[0])).length;
}

function namesOf({ parameters = [] }: Signature): string {
  return parameters.map(({ name }) => name).join(';');
}

function lettersOf(name: string | undefined): string | undefined {
  return name?.toLowerCase().replace(/[^\p{L}\d]/gu, '') || name;
}
