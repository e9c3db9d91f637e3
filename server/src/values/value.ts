/** What a calculation works on and returns. Values never change once they are made. */
import type { DataType } from '../catalog/entries';
import { Decimal } from './decimal';
import type { JsonReading } from './json/reader';
import type { StyledText } from './text/styles';

export type Value =
  TextValue | NumberValue | DateValue | TimeValue | TimestampValue | ContainerValue | ErrorValue;

export interface TextValue extends StyledText {
  type: 'text';
  /** What a JSON function found in the text that it returned, as JSONParsedState reports it. */
  json?: JsonReading;
  /**
   * The type that FileMaker sees in it, when that is not text: an empty number or date, or a
   * field's content that does not fit the field. An empty number equals 0, and empty text does not.
   */
  heldAs?: Exclude<DataType, 'text'>;
}

interface Spelled {
  /**
   * The text to show in place of the usual one, until arithmetic makes a new value: a JSON number's
   * `0.10`, a date typed as `1-15-2024`, a time on the twelve-hour clock.
   */
  spelling?: string;
}

export interface NumberValue extends Spelled {
  type: 'number';
  number: Decimal;
}

export interface DateValue extends Spelled {
  type: 'date';
  /** Day 1 is 1 January of the year 1. */
  day: number;
}

export interface TimeValue extends Spelled {
  type: 'time';
  /** Since midnight, to six places. May be negative, or more than a day. */
  seconds: Decimal;
}

export interface TimestampValue extends Spelled {
  type: 'timestamp';
  /** Since the start of day 1, to six places. */
  seconds: Decimal;
}

export interface ContainerValue {
  type: 'container';
  name: string;
  bytes: Uint8Array;
  /** What CryptEncrypt was given. Its format is not published, so `bytes` is only a random tag. */
  encrypted?: { content: Value; key: Uint8Array };
}

/** FileMaker's `?`. Evaluation goes on with it: it spreads in arithmetic, and is `?` as text. */
export interface ErrorValue {
  type: 'error';
  /** FileMaker's error code; 0 where it gives `?` without one, as for `"?" + 1`. */
  code: number;
  /** Why, in words that follow the failing operation's text: `divides by zero`. */
  explanation: string;
}

export const EMPTY: TextValue = textValue('');
export const FALSE: NumberValue = numberValue(Decimal.ZERO);
export const TRUE: NumberValue = numberValue(Decimal.ONE);

export function textValue(text: string): TextValue {
  return { type: 'text', text };
}

export function emptyValue(heldAs: DataType): TextValue {
  return heldAs === 'text' ? EMPTY : { type: 'text', text: '', heldAs };
}

export function numberValue(number: Decimal): NumberValue {
  return { type: 'number', number };
}

export function integerValue(integer: number | bigint): NumberValue {
  return numberValue(Decimal.fromInteger(integer));
}

export function booleanValue(condition: boolean): NumberValue {
  return condition ? TRUE : FALSE;
}

export function dateValue(day: number): DateValue {
  return { type: 'date', day };
}

export function timeValue(seconds: Decimal): TimeValue {
  return { type: 'time', seconds };
}

export function timestampValue(seconds: Decimal): TimestampValue {
  return { type: 'timestamp', seconds };
}

export function containerValue(name: string, bytes: Uint8Array): ContainerValue {
  return { type: 'container', name, bytes };
}

export function errorValue(code: number, explanation: string): ErrorValue {
  return { type: 'error', code, explanation };
}

/** Every empty value is text of no length, whatever type it is held as. */
export function isEmpty(value: Value): boolean {
  return value.type === 'text' && value.text.length === 0;
}
