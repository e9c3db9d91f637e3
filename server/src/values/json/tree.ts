/** JSON as FileMaker holds it. Trees are never changed, so an edit shares what it does not touch. */

/** An integer that fits 64 bits is a bigint and stays exact; any other number is a double. */
export type Json = null | boolean | string | bigint | number | JsonContainer;

export interface JsonContainer {
  /** Absent for an array. In the order of `compareKeys`, and parallel to `values`. */
  readonly keys: readonly string[] | undefined;
  readonly values: readonly Json[];
  /** The number of values, which is cheaper to ask of a `LongerArray` than they are. */
  readonly size: number;
  /** The levels of containers, this one included; after an edit, at most this many. */
  readonly depth: number;
  /** Once written: the compact text of each member, so that an edit writes only the one it makes. */
  written?: readonly string[];
  /** Once written: the compact text between the brackets. */
  content?: string;
}

/** FileMaker reads no JSON that is nested more deeply. */
export const MAX_JSON_DEPTH = 1000;

/** The values of FileMaker's constants, such as JSONString. */
export const JSON_TYPE = {
  string: 1,
  number: 2,
  object: 3,
  array: 4,
  boolean: 5,
  null: 6,
} as const;

export function jsonArray(values: readonly Json[]): JsonContainer {
  return { keys: undefined, values, size: values.length, depth: depthAround(values) };
}

export function jsonObject(members: ReadonlyMap<string, Json>): JsonContainer {
  const keys = [...members.keys()].sort(compareKeys);
  const values = keys.map((key) => members.get(key)!);
  return { keys, values, size: values.length, depth: depthAround(values) };
}

export function isContainer(json: Json | undefined): json is JsonContainer {
  return typeof json === 'object' && json !== null;
}

export function isArray(json: Json | undefined): json is JsonContainer & { keys: undefined } {
  return isContainer(json) && !json.keys;
}

/** The items of an array; nothing for anything else. */
export function itemsOf(json: Json | undefined): readonly Json[] | undefined {
  return isArray(json) ? json.values : undefined;
}

export function depthOf(json: Json): number {
  return isContainer(json) ? json.depth : 0;
}

export function typeOf(json: Json): number {
  if (json === null) return JSON_TYPE.null;
  if (isContainer(json)) return json.keys ? JSON_TYPE.object : JSON_TYPE.array;
  if (typeof json === 'string') return JSON_TYPE.string;
  return typeof json === 'boolean' ? JSON_TYPE.boolean : JSON_TYPE.number;
}

/** Where a key is among sorted keys, or where it would go. */
export function placeOfKey(keys: readonly string[], key: string): number {
  let low = 0;
  let high = keys.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareKeys(keys[middle], key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The order of UTF-8 bytes, which is that of code points and not of UTF-16 units. */
function compareKeys(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

function depthAround(values: readonly Json[]): number {
  return values.reduce<number>((deepest, value) => Math.max(deepest, depthOf(value)), 0) + 1;
}
