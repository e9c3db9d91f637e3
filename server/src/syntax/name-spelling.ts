import { DEFAULT_DIALECT } from './dialect';
import { Scanner } from './scanner';
import type { Dialect } from './tree';

/** Whether the text reads as one name, with no need for `${ }`. */
export function isPlainName(name: string, dialect: Dialect = DEFAULT_DIALECT): boolean {
  const scanner = new Scanner(name, dialect);
  return (
    scanner.next() === 'name' &&
    scanner.start === 0 &&
    scanner.end === name.length &&
    !name.startsWith('$')
  );
}

/** A table's, field's or variable's name as a formula must write it. */
export function spellName(name: string, dialect: Dialect = DEFAULT_DIALECT): string {
  return isPlainName(name, dialect) ? name : `\${${name}}`;
}
