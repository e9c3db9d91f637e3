import { CONSTANT_TABLE } from './constant-table';
import type { BuiltinFunction, Category, Constant, ConstantGroup, GetParameter } from './entries';
import { FUNCTION_TABLE, type FunctionRow } from './function-table';
import { GET_TABLE, type GetRow } from './get-table';

export const FUNCTIONS: BuiltinFunction[] = Object.entries(FUNCTION_TABLE).flatMap(
  ([category, rows]) => rows.map((row) => toFunction(row, category as Category)),
);

export const GET_PARAMETERS: GetParameter[] = GET_TABLE.map(toGetParameter);

export const CONSTANTS: Constant[] = Object.entries(CONSTANT_TABLE).flatMap(
  ([group, { usedBy, rows }]) =>
    rows.map(([name, value]): Constant => ({
      kind: 'constant',
      name,
      group: group as ConstantGroup,
      value,
      usedBy,
    })),
);

function toFunction(
  [format, returns, since, exceptions]: FunctionRow,
  category: Category,
): BuiltinFunction {
  const [name, ...parameters] = wordsOf(format);
  const takesGroups = exceptions?.groupSize !== undefined;
  return {
    kind: 'function',
    name,
    category,
    format,
    parameters,
    minArguments: takesGroups ? 2 : wordsOf(format.split('{')[0]).length - 1,
    maxArguments: takesGroups || format.includes('...') ? Infinity : parameters.length,
    returns,
    since,
    slug: exceptions?.status ? undefined : name.toLowerCase(),
    ...exceptions,
  };
}

function toGetParameter([name, returns, since, exceptions]: GetRow): GetParameter {
  const page = exceptions?.replacement ?? name;
  const slug = exceptions?.status === 'undocumented' ? undefined : `get-${page.toLowerCase()}`;
  return { kind: 'get-parameter', name, returns, since, slug, ...exceptions };
}

function wordsOf(format: string): string[] {
  return format.match(/\w+/g) ?? [];
}
