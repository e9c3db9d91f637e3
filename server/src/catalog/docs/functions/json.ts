import type { ProseTable } from '../prose';

const DOCUMENT = 'A JSON object or array, as text.';

const PATH =
  'A key, an index from 0, or a path such as "lines[0].price". "" is the whole document, and "[:]" an array\'s last element.';

const ARRAY_PATH = 'The path of an array in it, or "" for the whole document.';

const BAD_JSON =
  'Bad JSON gives a message that starts with `?`. It is plain text, which EvaluationError does not see.';

const DOTTED_KEY =
  'A point in a key is read as a step of the path. Write "[\'a.b\']" for such a key.';

const UNDOCUMENTED = 'Claris does not document it, so it may change or go.';

const LOOSE = 'It compares loosely: the number 1 matches the text "1".';

export const JSON_FUNCTIONS: ProseTable = {
  JSONAnyValuesExist: {
    summary: '1 if an array holds at least one of some values, otherwise 0.',
    parameters: {
      json: DOCUMENT,
      keyOrIndexOrPath: ARRAY_PATH,
      jsonValuesArrayToFind: 'The values to look for, as a JSON array.',
    },
    cautions: [UNDOCUMENTED],
    examples: [['JSONAnyValuesExist ( "[4,8]" ; "" ; "[8,9]" )', '1']],
  },
  JSONDeleteElement: {
    summary: 'The JSON without one of its elements.',
    parameters: {
      json: DOCUMENT,
      keyOrIndexOrPath: 'The key, index from 0, or path of the element to remove.',
    },
    cautions: ['Later elements of an array move up, so a loop should delete from the end.'],
    examples: [['JSONDeleteElement ( "{\\"id\\":7,\\"pin\\":1234}" ; "pin" )', '{"id":7}']],
  },
  JSONFormatElements: {
    summary: 'The JSON laid out for reading, with tabs and returns.',
    parameters: { json: DOCUMENT },
    cautions: ['Keys come out sorted.', BAD_JSON],
    examples: [['JSONFormatElements ( "{\\"id\\":7}" )', '{\r\t"id" : 7\r}']],
  },
  JSONGetElement: {
    summary:
      'One element of a JSON document. Numbers and Booleans come as numbers, and all else as text.',
    parameters: { json: DOCUMENT, keyOrIndexOrPath: PATH },
    cautions: [
      'A missing key, a null and an empty string all give empty text. JSONGetElementType tells them apart.',
      'Keys respect case.',
      DOTTED_KEY,
      BAD_JSON,
    ],
    examples: [
      ['JSONGetElement ( "{\\"sizes\\":[\\"S\\",\\"M\\"]}" ; "sizes[1]" )', 'M'],
      ['JSONGetElement ( "{\\"paid\\":true}" ; "paid" )', '1'],
    ],
  },
  JSONGetElementType: {
    summary:
      'The type of an element, as the number of JSONString, JSONNumber, JSONObject, JSONArray, JSONBoolean or JSONNull.',
    parameters: { json: DOCUMENT, keyOrIndexOrPath: PATH },
    cautions: [
      'A missing element or bad JSON gives a message that starts with `?`, so compare the result with a type.',
    ],
    examples: [['JSONGetElementType ( "{\\"tags\\":[]}" ; "tags" ) = JSONArray', '1']],
  },
  JSONListKeys: {
    summary: "A list of an object's keys, or of an array's indexes.",
    parameters: { json: DOCUMENT, keyOrIndexOrPath: PATH },
    cautions: ['Keys come sorted, capitals first, and not in the order written.', BAD_JSON],
    examples: [
      ['JSONListKeys ( "{\\"to\\":1,\\"from\\":2}" ; "" )', 'from\rto'],
      ['JSONListKeys ( "[\\"x\\",\\"y\\"]" ; "" )', '0\r1'],
    ],
  },
  JSONListValues: {
    summary: 'A list of the values in an object or array.',
    parameters: { json: DOCUMENT, keyOrIndexOrPath: PATH },
    cautions: [
      'Nulls are dropped, and a value with a line break becomes several. To count elements, use JSONListKeys.',
    ],
    examples: [['JSONListValues ( "[\\"x\\",null,\\"y\\"]" ; "" )', 'x\ry']],
  },
  JSONMakeArray: {
    summary: 'A JSON array made from separated values.',
    parameters: {
      listOfValues: 'The values.',
      separator: 'What stands between them. "" means any line break.',
      type: 'The type of every element, such as JSONString.',
    },
    cautions: [
      'Spaces around a value are kept, and a closing separator adds an element.',
      'An empty list gives `?`, not `[]`.',
    ],
    examples: [['JSONMakeArray ( "3|5|8" ; "|" ; JSONNumber )', '[3,5,8]']],
  },
  JSONParse: {
    summary:
      'Parses JSON once and keeps the parsed form with the text, so that later JSON functions on it are fast.',
    parameters: { json: DOCUMENT },
    cautions: [
      'Keep the result in a variable. Changing it as text loses the parsed form.',
      BAD_JSON,
    ],
    examples: [
      ['Let ( ~order = JSONParse ( "{\\"id\\":7}" ) ; JSONGetElement ( ~order ; "id" ) )', '7'],
    ],
  },
  JSONParsedState: {
    summary:
      'Whether a value carries parsed JSON: 0 if not, -1 if parsing failed, otherwise the number of its type.',
    parameters: { json: 'The value to look at.' },
    cautions: ['It parses nothing, so valid JSON in plain text gives 0.'],
    examples: [['JSONParsedState ( JSONParse ( "[1,2]" ) ) = JSONArray', '1']],
  },
  JSONRemoveValues: {
    summary: 'The JSON with some values taken out of an array.',
    parameters: {
      json: DOCUMENT,
      keyOrIndexOrPath: ARRAY_PATH,
      jsonValuesArrayToRemove: 'The values to take out, as a JSON array.',
    },
    cautions: [UNDOCUMENTED],
    examples: [['JSONRemoveValues ( "[4,8,4,9]" ; "" ; "[4]" )', '[8,9]']],
  },
  JSONSetElement: {
    summary:
      'The JSON with an element added or replaced. To set several, repeat the last three arguments as `[ key ; value ; type ]` groups.',
    parameters: {
      json: 'A JSON object or array, or "" to start a new one.',
      keyOrIndexOrPath:
        'A key, an index from 0, or a path. Missing parents are made, and "[+]" adds to the end of an array.',
      value: 'What to store.',
      type: 'JSONString, JSONNumber, JSONObject, JSONArray, JSONBoolean, JSONNull or JSONRaw.',
    },
    cautions: [
      'With "" or JSONRaw for the type, text that starts like a number is cut short: "12 High St" is stored as 12.',
      'Keys come out sorted, and an index past the end pads the array with null.',
      DOTTED_KEY,
    ],
    examples: [
      [
        'JSONSetElement ( "{}" ; [ "name" ; "Ada" ; JSONString ] ; [ "age" ; 36 ; JSONNumber ] )',
        '{"age":36,"name":"Ada"}',
      ],
      ['JSONSetElement ( "[1]" ; "[+]" ; 2 ; JSONNumber )', '[1,2]'],
    ],
  },
  JSONUniqueValues: {
    summary: 'An array without its repeated values. Case is ignored.',
    parameters: { json: DOCUMENT, keyOrIndexOrPath: ARRAY_PATH },
    cautions: [UNDOCUMENTED],
    examples: [['JSONUniqueValues ( "[4,8,4]" ; "" )', '[4,8]']],
  },
  JSONValueCount: {
    summary: 'How often a value occurs in an array.',
    parameters: { json: DOCUMENT, keyOrIndexOrPath: ARRAY_PATH, value: 'The value to count.' },
    cautions: [UNDOCUMENTED, LOOSE],
    examples: [['JSONValueCount ( "[4,8,4]" ; "" ; 4 )', '2']],
  },
  JSONValueExists: {
    summary: '1 if an array holds a value, otherwise 0.',
    parameters: { json: DOCUMENT, keyOrIndexOrPath: ARRAY_PATH, value: 'The value to look for.' },
    cautions: [UNDOCUMENTED, LOOSE],
    examples: [['JSONValueExists ( "[4,8]" ; "" ; 8 )', '1']],
  },
};
