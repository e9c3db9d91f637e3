import type { FieldDefinition } from '../../schema/schema';
import type { Occurrence } from '../../schema/schema-index';
import type { Value } from '../../values/value';
import type { Context } from '../builtin';
import { needsData } from '../failure';
import type { KnownOccurrence } from './database';
import { recordsOf } from './records';

/** All records of a table, as SQL sees them. A calculated field is evaluated when it is read. */
export interface TableRows {
  count: number;
  /** Rows count from 0, and repetitions from 1. */
  read(row: number, field: FieldDefinition, repetition?: number): Value;
}

/** Halts when the sample data has no records for the table. */
export function rowsOf(source: Occurrence, context: Context): TableRows {
  if (!source.table) {
    throw needsData(`Needs the fields and records of ${source.name}, which is in another file.`);
  }
  const occurrence = source as KnownOccurrence;
  const { database } = recordsOf(context);
  return {
    count: database.count(occurrence),
    read: (row, field, repetition = 1) =>
      database.value({ occurrence, row }, field, repetition, context),
  };
}
