/** A file of records with its columns matched to fields, and its values still as text. */
import type { FieldDefinition } from '../../schema/schema';
import type { ContentError } from '../problem';
import type { DateOrder } from './local-dates';
import type { DecimalMark } from './local-numbers';

export interface Sheet {
  rows: Row[];
  /** What the kind of file implies, where its dates do not show otherwise. */
  dateOrder?: DateOrder;
  /** With nothing else to go by, this mark is taken as the decimal mark, and the other is refused. */
  usualDecimalMark?: DecimalMark;
}

export interface Row {
  cells: Cell[];
  /** An error that names this row. */
  fault(cause: string): ContentError;
}

export interface Cell extends Column {
  text: string;
  isJsonNumber?: boolean;
}

export interface Column {
  field: FieldDefinition;
  repetition: number;
}

/** Why a cell cannot be read. The message reads on from `amount is "n/a", which`. */
export class Unreadable extends Error {}

export const SET_LOCALE = 'Set the table\'s "locale" to say which.';

export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
