import type { Expression } from '../syntax/tree';
import { indexAt } from '../syntax/walk';
import { parseFileMakerPath, type FileMakerPath } from '../values/file-path';
import type { Analysis } from './analysis';
import { isConcatenation } from './origin';
import { textParts, type LiteralPart } from './text-parts';

/** One line of a text that is written as FileMaker paths. */
export interface WrittenPath {
  /** With `UNKNOWN` and `FOLDER` for the parts that are computed. */
  text: string;
  /** Absent where the line has no prefix that FileMaker knows. */
  path: FileMakerPath | undefined;
  /** The literal that an offset into `text` comes from, and the offset into its value. */
  sourceAt(offset: number): { part: LiteralPart; offset: number } | undefined;
}

/** Any computed text. */
export const UNKNOWN = '\ue000';
/** A Get function's folder, which starts and ends with a slash. */
export const FOLDER = '\ue001';

const FOLDER_PARAMETERS = /^((Temporary|Documents|Desktop|Preferences|FileMaker)Path|SystemDrive)$/;
/** Loose enough for a wrong platform, and strict enough for prose such as `Image: none`. */
const PATH_START =
  /^(?:(?:file|image|movie)(?:mac|win|linux|windows|osx|macos|pc|unix|ios)?|fmnet):(?![ \t])/;

/** The texts that begin as a path or with a Get function's folder, each split into its list's lines. */
export function pathListsIn(analysis: Analysis): { node: Expression; lines: WrittenPath[] }[] {
  const starts = analysis.nodesOf('text').some(({ value }) => PATH_START.test(value));
  if (!starts && !analysis.callsTo('Get').some(isFolder)) return [];
  const chains = analysis.nodesOf('chain').filter(isConcatenation);
  const joined = new Set(chains.flatMap((chain) => chain.operands));
  const alone = analysis
    .nodesOf('text')
    .filter((text) => !joined.has(text) && PATH_START.test(text.value));
  return [...chains, ...alone].flatMap((node) => {
    const lines = linesOf(node, analysis);
    const [{ text }] = lines;
    const isUrl = /^file:\/\/(\/|localhost|[\ue000\ue001]|$)/.test(text);
    return (PATH_START.test(text) || text.startsWith(FOLDER)) && !isUrl ? [{ node, lines }] : [];
  });
}

function linesOf(node: Expression, analysis: Analysis): WrittenPath[] {
  const literals: { part: LiteralPart; start: number }[] = [];
  let whole = '';
  for (const part of textParts(node, analysis)) {
    const isWritten = part.kind === 'literal' && !part.quoted;
    if (isWritten) literals.push({ part, start: whole.length });
    whole += isWritten ? part.value : isFolder(part.node) ? FOLDER : UNKNOWN;
  }
  let nextStart = 0;
  return whole.split('\r').map((text) => {
    const lineStart = nextStart;
    nextStart += text.length + 1;
    const sourceAt: WrittenPath['sourceAt'] = (offset) => {
      const at = lineStart + offset;
      const { part, start } = literals[indexAt(literals, at)] ?? {};
      return part && at < start + part.value.length ? { part, offset: at - start } : undefined;
    };
    return { text, path: parseFileMakerPath(text), sourceAt };
  });
}

function isFolder(node: Expression): boolean {
  return node.kind === 'call' && FOLDER_PARAMETERS.test(node.getParameter?.name ?? '');
}
