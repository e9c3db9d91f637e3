import type { Expression } from './tree';
import { childrenOf } from './walk';

/** Equal for two expressions that differ only in layout, comments, letter case and parentheses. */
export function fingerprint(node: Expression): string {
  if (node.kind === 'parenthesized') return fingerprint(node.inner);
  let print = `${label(node)}(`;
  for (const child of childrenOf(node)) print += fingerprint(child);
  return `${print})`;
}

function label(node: Expression): string {
  switch (node.kind) {
    case 'number':
      return node.digits;
    case 'text':
      return JSON.stringify(node.value);
    case 'name':
    case 'variable':
      return `{${node.key}}`;
    case 'field':
      return `{${node.table.toLowerCase()}::${node.key}}`;
    case 'call':
      return node.builtin?.name ?? node.key;
    case 'unary':
      return node.operator;
    case 'chain':
      return node.operators.reduce((all, { operator }) => all + operator, '');
    default:
      return node.kind;
  }
}
