/** Where the built-ins depart from `Name ( value ; value )`. */
import type { BuiltinFunction } from '../catalog/entries';
import { CompileCode } from './error-codes';

export function takesBindings(builtin: BuiltinFunction | undefined, index: number): boolean {
  if (index === 0) return builtin?.name === 'Let' || builtin?.name === 'While';
  return index === 2 && builtin?.name === 'While';
}

/** An unknown function may be a misspelt Let, which deserves one message and not two. */
export function takesGroup(builtin: BuiltinFunction | undefined, index: number): boolean {
  if (!builtin) return true;
  return builtin.groupSize !== undefined ? index > 0 : builtin.name === 'Evaluate' && index === 1;
}

/** Whether FileMaker lets a separator follow the last of `count` arguments. */
export function takesTrailingSeparator(
  builtin: BuiltinFunction | undefined,
  count: number,
): boolean {
  if (!builtin) return true;
  if (builtin.name === 'Case') return count % 2 === 0;
  if (builtin.name === 'If' || builtin.groupSize !== undefined) return false;
  return count >= builtin.minArguments && count < builtin.maxArguments;
}

/** What FileMaker says to a separator after the last of `count` arguments, where it takes none. */
export function trailingSeparatorMistake(
  builtin: BuiltinFunction,
  count: number,
): [code: number, message: string] {
  const code =
    count >= builtin.maxArguments ? CompileCode.tooManyArguments : CompileCode.operandExpected;
  const wanted = count < builtin.minArguments ? builtin.parameters.at(count) : undefined;
  return [
    code,
    wanted
      ? `Expected ${wanted} after this separator.`
      : `FileMaker accepts no separator before the ) of ${builtin.name}.`,
  ];
}
