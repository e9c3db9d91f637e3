import { CodeActionKind } from 'vscode-languageserver-types';
import { nameSpan } from '../../lint/remedies';
import type { Call } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import { spellFunction } from '../descriptions/catalog';
import { nestAt, unwrap } from './nested-calls';
import type { Refactoring } from './refactoring';
import { editedText, replaceFormatted } from './rewriting';

/** Case tries its tests in turn and stops at the first that holds, just as an If in an If's last place does. */
export const ifToCase: Refactoring = {
  kind: CodeActionKind.RefactorRewrite,
  propose(document, selection) {
    const nest = nestAt(document, selection, choiceInDefault);
    if (!nest) return undefined;
    const [outer] = nest;
    const name = spellFunction('Case', document.source.formula.dialect.language);
    const code = editedText(document, outer, [
      { ...nameSpan(outer), text: name },
      ...nest.slice(0, -1).flatMap(({ args }) => unwrap(args[args.length - 1])),
    ]);
    return { title: `Convert to one ${name}`, edits: [replaceFormatted(document, outer, code)] };
  },
};

function choiceInDefault(call: Call): Call | undefined {
  const { args } = call;
  if (!isChoice(call) || args.length < 3 || args.length % 2 === 0) return undefined;
  const fallback = withoutParentheses(args[args.length - 1]);
  return fallback.kind === 'call' && isChoice(fallback) ? fallback : undefined;
}

function isChoice({ builtin }: Call): boolean {
  return builtin?.name === 'If' || builtin?.name === 'Case';
}
