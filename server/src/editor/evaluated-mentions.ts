import type { Analysis } from '../analysis/analysis';
import { spanInLiteral, textParts, type LiteralPart } from '../analysis/text-parts';
import { parse } from '../syntax/parser';
import type { Expression } from '../syntax/tree';
import { walk } from '../syntax/walk';
import type { Mention, Referent } from './mentions';

/** The `$` variables and custom functions in text that is written out for Evaluate. */
export function evaluatedMentions(analysis: Analysis): Mention[] {
  return analysis
    .callsTo('Evaluate')
    .flatMap(({ args }) => (args.length > 0 ? mentionsInText(args[0], analysis) : []));
}

/** Stands for a computed part. It joins any name that it touches, which is then not a whole one. */
const COMPUTED = '\ue000';

function mentionsInText(argument: Expression, analysis: Analysis): Mention[] {
  const literals: { part: LiteralPart; start: number }[] = [];
  let text = '';
  for (const part of textParts(argument, analysis)) {
    const isWritten = part.kind === 'literal' && !part.quoted;
    if (isWritten) literals.push({ part, start: text.length });
    text += isWritten ? part.value : COMPUTED;
  }
  const { root } = parse(text, analysis.formula.dialect, { runtime: true });
  const mentions: Mention[] = [];
  if (!root) return mentions;
  walk(root, (node) => {
    if (node.kind !== 'variable' && node.kind !== 'call') return;
    const literal = literals.findLast(({ start }) => start <= node.start);
    if (!literal || node.nameEnd > literal.start + literal.part.value.length) return;
    const customFunction = node.kind === 'call' ? analysis.customFunctionOf(node) : undefined;
    if (node.kind === 'call' && !customFunction) return;
    const referent: Referent = customFunction
      ? { kind: 'custom-function', customFunction }
      : { kind: 'dollar-variable', name: node.name };
    const [from, to] = [node.start - literal.start, node.nameEnd - literal.start];
    const span = spanInLiteral(literal.part.node, from, to, analysis);
    mentions.push({ ...span, referent, defines: false });
  });
  return mentions;
}
