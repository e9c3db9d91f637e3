import type { Analysis } from '../../analysis/analysis';
import { originCall } from '../../analysis/origin';
import { textParts, type TextPart } from '../../analysis/text-parts';
import type { Edit } from '../../syntax/edit';
import { bindingPowerOf, precedenceOf } from '../../syntax/precedence';
import type { Expression } from '../../syntax/tree';
import { wrapping } from '../remedies';
import type { Rule } from '../rule';

export const partialValueMatch: Rule = {
  name: 'partial-value-match',
  severity: 'warning',
  summary: 'A list is searched without ¶ around the value.',
  explanation:
    'PatternCount and Position find text anywhere, so `1` is found in a list that holds `10`. Put ¶ on both sides of the list and of the value, or use FilterValues, which matches whole values.',
  example: {
    bad: 'PatternCount ( List ( Orders::part ) ; Parts::id )',
    good: 'PatternCount ( ¶ & List ( Orders::part ) & ¶ ; ¶ & Parts::id & ¶ )',
  },
  check(analysis, report) {
    for (const { args } of analysis.callsTo('PatternCount', 'Position')) {
      if (args.length < 2) continue;
      const [list, value] = args;
      const listParts = textParts(list, analysis);
      const valueParts = textParts(value, analysis);
      // A list that is written out holds no surprises for a search that is written out too.
      if (!listParts.some((part) => isList(part, analysis)) || !isValue(valueParts, listParts))
        continue;
      const unguarded = [list, value].filter(
        (_, index) => guards(index === 0 ? listParts : valueParts) < 2,
      );
      // One ¶ beside the value asks for values that begin or end with it.
      if (
        unguarded.length === 0 ||
        guards(valueParts) === 1 ||
        (guards(valueParts) === 2 && guards(listParts) > 0)
      )
        continue;
      const message = unguarded.includes(value)
        ? 'This also matches part of a value, as 1 does in 10. Put ¶ around the list and the value.'
        : 'Without ¶ around the list too, its first and last values are never found.';
      const edits = unguarded.flatMap((node) => guarded(node));
      report(unguarded[unguarded.length - 1], message, {
        fixes: [{ title: 'Put ¶ around both', edits }],
      });
    }
  },
};

const RETURN_LISTS =
  /^(List|ValueListItems|JSONList\w+|(Left|Middle|Right|Filter|Sort|Unique)Values|\w+(Names|IDs|ExtendedPrivileges))$/;

function isList(part: TextPart, analysis: Analysis): boolean {
  if (part.kind === 'literal') return /[^\r]\r[^\r]/.test(part.value);
  const { node } = part;
  if (node.kind === 'name')
    return !analysis.scopes.declarationOf(node) && /^(window|database)names$/.test(node.key);
  if (originCall(node, analysis, 'ExecuteSQL')) return true;
  return node.kind === 'call' && RETURN_LISTS.test((node.getParameter ?? node.builtin)?.name ?? '');
}

/** Other delimiters, and searches for punctuation, show that whole values are not the point. */
function isValue(parts: TextPart[], listParts: TextPart[]): boolean {
  if (
    parts.every((part) => part.kind === 'literal') &&
    listParts.every((part) => part.kind === 'literal')
  )
    return false;
  if (
    parts.some(
      (part) =>
        part.kind === 'hole' &&
        (part.quoted || (part.node.kind === 'call' && part.node.builtin?.name === 'Char')),
    )
  )
    return false;
  const written = parts.map((part) => (part.kind === 'literal' ? part.value : 'x')).join('');
  return /^\r?[\p{L}\d](?:[^\r]*[\p{L}\d])?\r?$/u.test(written);
}

/** How many of its two ends are ¶. */
function guards(parts: TextPart[]): number {
  const [first, last] = [parts[0], parts[parts.length - 1]];
  const starts = first.kind === 'literal' && first.value.startsWith('\r');
  return Number(starts) + Number(last.kind === 'literal' && last.value.endsWith('\r'));
}

function guarded(node: Expression): Edit[] {
  const isLoose = bindingPowerOf(node) < precedenceOf('&');
  return wrapping(node, isLoose ? '¶ & ( ' : '¶ & ', isLoose ? ' ) & ¶' : ' & ¶', '').edits;
}
