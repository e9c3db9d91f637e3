import type { BuiltinFunction } from '../catalog/entries';
import type { Call, Formula, Group } from '../syntax/tree';
import { pathAt } from '../syntax/walk';

/** A place between a call's parentheses. */
export interface CallSite {
  call: Call;
  /** Which argument, from 0. It may not be written yet. */
  argument: number;
  /** Inside an argument's `[ ]`: the group, and which of its items. */
  within?: { group: Group; item: number };
}

/** The calls around an offset, innermost first. Calls that are still being typed count. */
export function callSitesAt({ root }: Formula, offset: number): CallSite[] {
  const path = pathAt(root, offset);
  const isInside = (list: Call | Group, open: number): boolean =>
    open < offset && (!list.closed || offset < list.end);
  const countBefore = ({ separators }: Call | Group): number =>
    separators.filter((separator) => separator < offset).length;

  const sites = path.flatMap((call, index): CallSite[] => {
    if (call.kind !== 'call' || !isInside(call, call.open)) return [];
    const site = { call, argument: countBefore(call) };
    const group = path.at(index + 1);
    return group?.kind === 'group' && isInside(group, group.start)
      ? [{ ...site, within: { group, item: countBefore(group) } }]
      : [site];
  });
  return sites.reverse();
}

/** Which of a built-in's parameters an argument fills. Past the end for one too many. */
export function parameterIndex(builtin: BuiltinFunction, argument: number, item?: number): number {
  const { parameters, groupSize, maxArguments, name } = builtin;
  if (groupSize !== undefined) return item === undefined ? argument : 1 + item;
  if (maxArguments !== Infinity || argument < parameters.length) return argument;
  const repeatsPairs = name === 'ComputeModel';
  return repeatsPairs ? 2 - (argument % 2) : parameters.length - 1;
}
