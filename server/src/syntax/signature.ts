/** A custom function's file holds only its body; the name and parameters are wherever people put them. */
import { ENGLISH } from '../catalog/language';
import { NAME_CHARACTER } from './characters';
import { CommentedText } from './commented-text';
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
const CALL_AFTER_NAME = /[ \t]*\(([^()"]*)\)/y;
const LISTS_PARAMETERS = /\bparam\w*:[\s*/]*(?=[^\s*/])(?!none|n\/a|[a-z ]+:[ \t]*[\r\n])/i;
const FIRST_NAME_CHARACTER = /[^\s/*=-]/;
const ONE_NAME_CHARACTER = new RegExp(NAME_CHARACTER);

export function findSignature(
  text: string,
  comments: Comment[],
  file: SourceName,
): Signature | undefined {
  const { stem, isFunction } = file;
  const source = new CommentedText(text, comments);
  const canonical = canonicalSignature(source);
  if (canonical && (isFunction || stem === undefined || isSameName(canonical.name, stem))) {
    return canonical;
  }
  const own =
    stem === undefined
      ? undefined
      : (leadingSignature(stem, source) ?? signatureNamed(stem, source));
  if (own) return own;
  if (stem !== undefined && file.parameters) {
    return { form: 'file-name', name: stem, parameters: file.parameters.map((name) => ({ name })) };
  }
  if (!isFunction) return stem === undefined ? undefined : ownTags(stem, source);

  const bare = bareName(stem, source);
  const other = bare && stem !== undefined ? undefined : signatureOfAnotherName(source, stem);
  if (other) return other;
  const name = bare?.name ?? stem;
  if (name === undefined) return undefined;
  const tags = parameterTags(source);
  if (tags.length > 0) return { form: 'tags', name, nameSpan: bare?.nameSpan, parameters: tags };
  return bare ?? { form: 'stem', name, parameters: undefined };
}

/** The usual case, which needs no search: the file opens with its own name and parameters. */
function leadingSignature(name: string, { text, comments }: CommentedText): Signature | undefined {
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
function signatureNamed(name: string, source: CommentedText): Signature | undefined {
  const { text, comments } = source;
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
    if (signature && !isProse(signature, source)) found.push(signature);
  }
  if (new Set(found.map(namesOf)).size < 2) return found[0];
  // One at the head of the file is a declaration; a later one may be code that was commented out.
  const declared = found.filter(
    (signature) => signature === found[0] || !source.hasCodeAround(startOf(signature)),
  );
  return declared.reduce((best, next) =>
    usedBy(source, next) > usedBy(source, best) && source.hasLetterBefore(startOf(best))
      ? next
      : best,
  );
}

/** In the middle of a sentence, `a UUID (a unique identifier)` explains a word and declares nothing. */
function isProse(signature: Signature, source: CommentedText): boolean {
  const start = startOf(signature);
  const followsWord = /[a-z] $/.test(source.text.slice(Math.max(start - 2, 0), start));
  if (!followsWord || signature.parameters?.length === 0) return false;
  return usedBy(source, signature) === 0;
}

/** The file's name may be a safe spelling of the function's, or may have drifted from it. */
function signatureOfAnotherName(
  source: CommentedText,
  stem: string | undefined,
): Signature | undefined {
  for (const [match, offset] of source.matches(CALL_AT_LINE_START)) {
    const nameSpan = spanOfGroup(match, 2, offset);
    const signature = toSignature(
      source.text,
      nameSpan,
      offset + match.index + match[0].length,
      match[3],
    );
    if (!signature || ENGLISH.functions.has(match[2].toLowerCase())) continue;
    const isLabelled = /name|function|signature|syntax|prototype|format/i.test(match[1] ?? '');
    if (isLabelled || lettersOf(signature.name) === lettersOf(stem)) return signature;
    if (match[1] || signature.name.includes(' ') || source.hasCodeAround(startOf(signature))) {
      continue;
    }
    const count = signature.parameters?.length ?? 0;
    const fitsCode =
      count > 0 && usedBy(source, signature) === count && !source.usesWord(signature.name);
    if (!source.hasLetterBefore(startOf(signature)) || fitsCode) return signature;
  }
  return undefined;
}

/** The form that we write, which outranks the file's name and any older header below it. */
function canonicalSignature({ text, comments }: CommentedText): Signature | undefined {
  const match = comments[0]?.start === 0 ? CANONICAL.exec(text) : null;
  if (!match) return undefined;
  return toSignature(text, spanOfGroup(match, 1, 0), match[0].length, match[2]);
}

/** A `.calc` file declares a function by its own name above `@param` tags. */
function ownTags(stem: string, source: CommentedText): Signature | undefined {
  const parameters = parameterTags(source);
  const bare = bareName(stem, source);
  return parameters.length > 0
    ? { form: 'tags', name: stem, nameSpan: bare?.nameSpan, parameters }
    : bare;
}

function bareName(stem: string | undefined, source: CommentedText): Signature | undefined {
  for (const [match, offset] of source.matches(NAME_ON_A_LINE)) {
    const name = match[2];
    if (stem === undefined ? name.includes(' ') : !isSameName(name, stem)) continue;
    const nameSpan = spanOfGroup(match, 2, offset);
    const listsParameters = LISTS_PARAMETERS.test(source.text);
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

function parameterTags(source: CommentedText): Parameter[] {
  const tags = new Map<string, Parameter>();
  for (const [match, offset] of source.matches(PARAMETER_TAG)) {
    const key = match[1].toLowerCase();
    if (key !== 'none' && !tags.has(key)) {
      tags.set(key, { name: match[1], span: spanOfGroup(match, 1, offset) });
    }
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

function spanOfGroup(match: RegExpExecArray, group: number, offset: number): Span {
  const [start, end] = match.indices?.[group] ?? [0, 0];
  return { start: offset + start, end: offset + end };
}

function startOf({ span }: Signature): number {
  return span?.start ?? 0;
}

/** How many of the parameters the code uses. */
function usedBy(source: CommentedText, { parameters = [] }: Signature): number {
  return parameters.filter(({ name }) => source.usesWord(name.split(' ')[0])).length;
}

function namesOf({ parameters = [] }: Signature): string {
  return parameters.map(({ name }) => name).join(';');
}

function lettersOf(name: string | undefined): string | undefined {
  return name?.toLowerCase().replace(/[^\p{L}\d]/gu, '') || name;
}
