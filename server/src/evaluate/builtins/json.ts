/** The JSON functions. Their failures are text that starts with `? `, and set no error code. */
import { asText, toNumber } from '../../values/convert';
import { deleteAt, getAt, setAt, type Step } from '../../values/json/path';
import type { JsonReading } from '../../values/json/reader';
import {
  depthOf,
  isArray,
  isContainer,
  itemsOf,
  jsonArray,
  MAX_JSON_DEPTH,
} from '../../values/json/tree';
import { typeOf, type Json, type JsonContainer } from '../../values/json/tree';
import { formatJson, writeJson } from '../../values/json/writer';
import type { Locale } from '../../values/locale';
import { convertText, TO_KATAKANA } from '../../values/text/kana';
import { splitValues } from '../../values/text/value-list';
import { booleanValue, EMPTY, errorValue, integerValue } from '../../values/value';
import { isEmpty, textValue, type Value } from '../../values/value';
import type { Builtin, Builtins, Context } from '../builtin';
import { overLimit, unsupported } from '../failure';
import { UNKNOWN_ERROR } from './error-codes';
import { documentValue, fromJson, jsonArgument, jsonTextArgument } from './json-values';
import { parsedValue, pathArgument, toJson } from './json-values';

export const JSON_BUILTINS: Builtins = {
  JSONGetElement: asking((element, _, { locale }) => fromJson(element ?? null, locale)),
  JSONGetElementType: asking((element) =>
    element === undefined
      ? textValue('? Incorrect key, index, or path')
      : integerValue(typeOf(element)),
  ),
  JSONListKeys: listing(({ keys, values }) => keys ?? values.map((_, index) => index)),
  JSONListValues: listing(({ values }, locale) =>
    values
      .filter((value) => value !== null)
      .map((value) =>
        typeof value === 'string' ? value : asText(fromJson(value, locale), locale),
      ),
  ),

  JSONSetElement: setElements,
  JSONDeleteElement: deleteElement,
  JSONMakeArray: makeArray,
  JSONFormatElements: ([json], context) =>
    rewrite(json, context, (root) => formatJson(root, (length) => context.checkSize(length))),
  JSONParse: ([json], context) => rewrite(json, context, () => asText(json, context.locale)),
  JSONParsedState: ([json]) => {
    const reading = json.type === 'text' ? json.json : undefined;
    if (!reading) return integerValue(0);
    return integerValue('json' in reading ? typeOf(reading.json) : -1);
  },

  JSONValueExists: asking((element, value, context) =>
    booleanValue(countMatches(element, value, context) > 0),
  ),
  JSONValueCount: asking((element, value, context) =>
    integerValue(countMatches(element, value, context)),
  ),
  JSONAnyValuesExist: asking((element, wanted, context) => {
    const reading = jsonTextArgument(wanted, context);
    if ('errorText' in reading) return textValue(reading.errorText);
    const keys = new Set(matchKeysOf(reading.json));
    return booleanValue(matchKeysOf(element).some((key) => keys.has(key)));
  }),
  JSONUniqueValues: ([json, path], context) => {
    const seen = new Set<string>();
    return keepItems(json, path, context, (key) => !seen.has(key) && Boolean(seen.add(key)));
  },
  JSONRemoveValues: ([json, path, unwanted], context) => {
    const reading = jsonTextArgument(unwanted, context);
    if ('errorText' in reading) return documentValue(reading, context.locale);
    const keys = new Set(matchKeysOf(reading.json));
    return keepItems(json, path, context, (key) => !keys.has(key));
  },
};

const PADDING_LENGTH = 'null,'.length;

type Lookup = { element: Json | undefined } | { errorText: string };

function lookUp(reading: JsonReading, path: Value, locale: Locale): Lookup {
  if ('errorText' in reading) return reading;
  const steps = pathArgument(path, reading.json, locale);
  return Array.isArray(steps) ? { element: getAt(reading.json, steps) } : steps;
}

/** A function that answers a question about the element at a path, which may not be there. */
function asking(
  answer: (element: Json | undefined, third: Value, context: Context) => Value,
): Builtin {
  return ([json, path, third], context) => {
    const found = lookUp(jsonArgument(json, context), path, context.locale);
    return 'element' in found ? answer(found.element, third, context) : textValue(found.errorText);
  };
}

/** Keeps each list, since loops ask for `ValueCount ( JSONListKeys ( … ) )` in every pass. */
function listing(
  list: (container: JsonContainer, locale: Locale) => readonly (string | number)[],
): Builtin {
  const known = new WeakMap<JsonContainer, { locale: Locale; value: Value }>();
  return asking((element, _, { locale }) => {
    if (!isContainer(element)) return EMPTY;
    let entry = known.get(element);
    if (entry?.locale !== locale) {
      entry = { locale, value: textValue(list(element, locale).join('\r')) };
      known.set(element, entry);
    }
    return entry.value;
  });
}

function rewrite(json: Value, context: Context, write: (root: Json) => string): Value {
  const reading = jsonTextArgument(json, context);
  return parsedValue('json' in reading ? write(reading.json) : reading.errorText, reading);
}

function setElements([json, ...edits]: Value[], context: Context): Value {
  const { locale } = context;
  let reading: JsonReading = isEmpty(json) ? { json: null } : jsonTextArgument(json, context);
  let added = 0;
  for (let index = 0; index + 2 < edits.length && 'json' in reading; index += 3) {
    const [path, value, type] = edits.slice(index, index + 3);
    const steps = pathArgument(path, reading.json, locale);
    if (!Array.isArray(steps)) return documentValue(steps, locale);
    added += (value.type === 'text' ? value.text.length : 0) + paddingFor(reading.json, steps);
    context.checkSize(added);
    const element = toJson(value, type, context);
    checkDepth(steps.length + depthOf(element));
    reading = setAt(reading.json, steps, element);
  }
  const result = documentValue(reading, locale);
  if (json.type === 'text' || json.type === 'container') return result;
  // FileMaker turns the message into the type of what it was given.
  return json.type === 'number' ? toNumber(result, locale) : errorValue(0, 'is given no JSON text');
}

/** How many characters of `null` the indexes of a path would add. */
function paddingFor(root: Json, steps: Step[]): number {
  let length = 0;
  let json = root;
  for (const step of steps) {
    if (typeof step === 'number' && (json === null || isArray(json))) {
      length += Math.max(0, step - (json?.size ?? 0)) * PADDING_LENGTH;
    }
    json = getAt(json, [step]) ?? null;
  }
  return length;
}

function checkDepth(depth: number): void {
  if (depth > MAX_JSON_DEPTH) {
    throw overLimit(`The JSON would be nested more than ${MAX_JSON_DEPTH} levels deep.`);
  }
}

function deleteElement([json, path]: Value[], context: Context): Value {
  if (isEmpty(path)) return json;
  const reading = jsonTextArgument(json, context);
  if ('errorText' in reading) return documentValue(reading, context.locale);
  const steps = pathArgument(path, reading.json, context.locale);
  const result = Array.isArray(steps) ? { json: deleteAt(reading.json, steps) } : steps;
  return documentValue(result, context.locale);
}

function makeArray([list, separator, type]: Value[], context: Context): Value {
  const text = asText(list, context.locale);
  if (text === '') return context.raise(UNKNOWN_ERROR, 'has no values to make an array of');
  const between = asText(separator, context.locale);
  const items = (between === '' ? splitValues(text) : text.split(between)).map((item) => {
    context.checkBudget();
    return toJson(textValue(item), type, context);
  });
  return documentValue({ json: jsonArray(items) }, context.locale);
}

function countMatches(element: Json | undefined, value: Value, { locale }: Context): number {
  const wanted = matchKey(asText(value, locale));
  return matchKeysOf(element).filter((key) => key === wanted).length;
}

/** Gives the array at a path with the items that pass; any other element as it is. */
function keepItems(
  json: Value,
  path: Value,
  context: Context,
  passes: (key: string) => boolean,
): Value {
  const found = lookUp(jsonTextArgument(json, context), path, context.locale);
  if ('errorText' in found) return documentValue(found, context.locale);
  const keys = matchKeysOf(found.element);
  const kept = itemsOf(found.element)?.filter((_, index) => passes(keys[index]));
  return documentValue({ json: kept ? jsonArray(kept) : (found.element ?? null) }, context.locale);
}

/** The undocumented functions compare the items of an array by their text, so 1 matches "1". */
function matchKeysOf(element: Json | undefined): string[] {
  return (itemsOf(element) ?? []).map((item) => {
    if (isContainer(item)) {
      throw unsupported('How FileMaker compares nested objects and arrays here is not published.');
    }
    return matchKey(typeof item === 'string' ? item : item === null ? '' : writeJson(item));
  });
}

/** Accents count; case, width and the kind of kana do not. */
function matchKey(text: string): string {
  return convertText(text.normalize('NFKC').toLowerCase(), TO_KATAKANA);
}
