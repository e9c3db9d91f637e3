/** The design of a FileMaker file, whether it comes from an export or from sample data. */
import type { DataType } from '../catalog/entries';
import type { Dialect } from '../syntax/tree';

export interface Schema {
  tables: TableDefinition[];
  occurrences: OccurrenceDefinition[];
  relationships: Relationship[];
  valueLists: ValueListDefinition[];
}

export interface TableDefinition {
  name: string;
  fields: FieldDefinition[];
}

export interface FieldDefinition {
  name: string;
  type: DataType;
  repetitions: number;
  global: boolean;
  /** The formula of a calculated field. */
  calculation?: string;
  /** The occurrence that `calculation` is evaluated from; by default the table's first. */
  calculationContext?: string;
  /** The language and decimal mark of `calculation`, when they are not the project's. */
  calculationDialect?: Dialect;
  summary?: boolean;
  /** Absent when it is not known, and for a container that is stored externally. */
  storage?: (typeof FIELD_STORAGE)[number];
  comment?: string;
}

export const FIELD_STORAGE = ['indexed', 'unindexed', 'unstored'] as const;

export interface OccurrenceDefinition {
  name: string;
  /** Absent for a table in another file, whose fields are not known. */
  table?: string;
}

export type JoinOperator = '=' | '≠' | '<' | '>' | '≤' | '≥' | '×';

export interface Relationship {
  left: string;
  right: string;
  conditions: { leftField: string; operator: JoinOperator; rightField: string }[];
  /** The order of each side's records, when they are reached from the other side. */
  leftSort?: SortKey[];
  rightSort?: SortKey[];
}

export interface SortKey {
  /** Absent for an order that cannot be reproduced: by a value list, or by another table's field. */
  field?: string;
  descending: boolean;
}

export interface ValueListDefinition {
  name: string;
  /** Custom values. */
  values?: string[];
  /** The field that the values come from. */
  field?: { occurrence: string; name: string };
}
