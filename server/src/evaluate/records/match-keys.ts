/** A field's content as FileMaker's index holds it, which is what relationships compare. */
import type { FieldDefinition } from '../../schema/schema';
import { collationOf } from '../../values/collation';
import { asNumber, asText } from '../../values/convert';
import { isEmpty, textValue, type Value } from '../../values/value';
import type { Context } from '../builtin';
import { convertFor } from './database';

export interface MatchKey {
  value: Value;
  /** The same for keys that are equal. */
  hash: string;
}

/** Each line of each repetition is a key of its own, read as the type of `indexed`. Empty ones are none. */
export function matchKeys(values: Value[], indexed: FieldDefinition, context: Context): MatchKey[] {
  const { locale } = context;
  return values
    .flatMap((value): Value[] =>
      value.type === 'text' ? value.text.split(/[\r\n]/).map(textValue) : [value],
    )
    .map((value) => convertFor(indexed, value, context))
    .filter((value) => !isEmpty(value) && value.type !== 'error')
    .map((value) => ({
      value,
      hash:
        value.type === 'text' || value.type === 'container'
          ? collationOf(locale).equalityKey(asText(value, locale))
          : asNumber(value, locale).toString('.'),
    }));
}
