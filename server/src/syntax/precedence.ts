import type { BinaryOperator, Expression } from './tree';

/** Higher binds tighter. Prefix `not`, `-` and `+` bind tighter than all of these. */
export function precedenceOf(operator: BinaryOperator): number {
  switch (operator) {
    case 'or':
    case 'xor':
      return 1;
    case 'and':
      return 2;
    case '=':
    case '≠':
    case '<':
    case '>':
    case '≤':
    case '≥':
      return 3;
    case '&':
      return 4;
    case '+':
    case '-':
      return 5;
    case '*':
    case '/':
      return 6;
    case '^':
      return 7;
  }
}

export function isComparison(operator: BinaryOperator): boolean {
  return precedenceOf(operator) === precedenceOf('=');
}

/** How tightly an expression holds together when it is put beside an operator. */
export function bindingPowerOf(expression: Expression): number {
  return expression.kind === 'chain' ? precedenceOf(expression.operators[0].operator) : Infinity;
}
