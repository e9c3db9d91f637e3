/** CASE, COALESCE and NULLIF: the expressions that pick one of several values. */
import { refusal } from '../errors';
import { isCondition, type CaseBranch, type SqlNode } from '../syntax/tree';
import { checkedType, type SqlType } from './cells';
import { adapted, comparable, comparison } from './comparison';
import { describeType, type Compilation, type Compiled, type Test } from './compilation';
import { compileCondition } from './compile-condition';
import { compileValue } from './compile-value';

export function compileCase(node: SqlNode<'case'>, compilation: Compilation): Compiled {
  const subject = node.subject && compileValue(node.subject, compilation);
  const tests = node.branches.map((branch) => compileTest(branch, subject, compilation));
  const given = node.branches.map(({ result }) => compileValue(result, compilation));
  const keywords = node.branches.map(({ keyword }) => keyword);
  const { type, choices } = unify(given, 'The results of CASE', keywords, compilation);
  if (type === 'null') {
    throw refusal('untypedCase', keywords[keywords.length - 1], 'Every result of CASE is NULL.');
  }
  return { type, evaluate: () => choices[tests.findIndex((test) => test())]?.evaluate() ?? null };
}

export function compileCoalesce(node: SqlNode<'call'>, compilation: Compilation): Compiled {
  const given = node.args.map((argument) => compileValue(argument, compilation));
  const places = given.map(() => node);
  const { type, choices } = unify(given, 'The arguments of COALESCE', places, compilation);
  return {
    type,
    evaluate() {
      for (const choice of choices) {
        const cell = choice.evaluate();
        if (cell !== null) return cell;
      }
      return null;
    },
  };
}

export function compileNullIf(node: SqlNode<'call'>, compilation: Compilation): Compiled {
  const [value, unwanted] = node.args.map((argument) => compileValue(argument, compilation));
  const [left, right] = comparable(value, unwanted, node.args[1], compilation);
  const holds = comparison('=', compilation.host);
  return {
    type: left.type,
    evaluate() {
      const cell = left.evaluate();
      return holds(cell, right.evaluate()) ? null : cell;
    },
  };
}

function compileTest(
  { test, keyword }: CaseBranch,
  subject: Compiled | undefined,
  compilation: Compilation,
): Test {
  if (!test) return () => true;
  if (isCondition(test)) return compileCondition(test, compilation);
  // The parser accepts a value after WHEN only when there is a subject.
  const value = compileValue(test, compilation);
  const [left, right] = comparable(subject as Compiled, value, keyword, compilation);
  const holds = comparison('=', compilation.host);
  return () => holds(left.evaluate(), right.evaluate());
}

/** The one type of all choices. NULL fits any, and a `?` takes that of the others. */
function unify(
  given: Compiled[],
  subject: string,
  places: { start: number }[],
  { host }: Compilation,
): { type: SqlType; choices: Compiled[] } {
  const isTyped = ({ type }: Compiled): boolean => type !== 'null' && type !== 'parameter';
  const { type } = given.find(isTyped) ?? given.find((one) => one.type !== 'null') ?? given[0];
  const odd = given.findIndex((one) => isTyped(one) && checkedType(one.type) !== checkedType(type));
  if (odd >= 0) {
    const types = `${describeType(type)} and ${describeType(given[odd].type)}`;
    throw refusal('incompatible', places[odd], `${subject} mix ${types}.`);
  }
  const choices = given.map((one) => (one.type === 'parameter' ? adapted(one, type, host) : one));
  return { type, choices };
}
