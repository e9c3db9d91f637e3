export interface Snippet {
  title: string;
  prefix: string;
  description: string;
  /** In VS Code's snippet syntax. */
  body: string[];
  /** Whether it makes a whole file, and is offered for filling an empty one. */
  isFileTemplate?: boolean;
}

/** Shapes of formulas, with tab stops. As inserted, each of them parses. */
export const PATTERNS: Snippet[] = [
  {
    title: 'Let',
    prefix: 'let',
    description: 'Name some values, then use them.',
    body: [
      'Let ( [',
      '\t${1:~first} = ${2:1} ;',
      '\t${3:~second} = ${4:2}',
      '] ;',
      '\t${5:$1 + $3}',
      ')',
    ],
  },
  {
    title: 'Case',
    prefix: 'case',
    description: 'The result beside the first true test, or a default.',
    body: [
      'Case (',
      '\t${1:test1} ; ${2:result1} ;',
      '\t${3:test2} ; ${4:result2} ;',
      '\t${5:defaultResult}',
      ')',
    ],
  },
  {
    title: 'While',
    prefix: 'while',
    description: 'Repeat a step a number of times.',
    body: [
      'While (',
      '\t[',
      '\t\t${1:~index} = 1 ;',
      '\t\t${2:~result} = ${3:0}',
      '\t] ;',
      '\t$1 ≤ ${4:10} ;',
      '\t[',
      '\t\t$2 = ${5:$2 + $1} ;',
      '\t\t$1 = $1 + 1',
      '\t] ;',
      '\t$2',
      ')',
    ],
  },
  {
    title: 'While over a list',
    prefix: 'whilelist',
    description: 'Build a list from each value of another.',
    body: loop(
      '~values',
      '"a¶b¶c"',
      ['\t\t~count = ValueCount ( $1 ) ;', '\t\t~index = 1 ;'],
      '~index ≤ ~count',
      'GetValue ( $1 ; ~index )',
    ),
  },
  {
    title: 'While over a JSON array',
    prefix: 'whilejson',
    description: 'Build a list from each element of a JSON array.',
    body: loop(
      '~array',
      'JSONMakeArray ( "a¶b¶c" ; ¶ ; JSONString )',
      ['\t\t~count = ValueCount ( JSONListKeys ( $1 ; "" ) ) ;', '\t\t~index = 0 ;'],
      '~index < ~count',
      'JSONGetElement ( $1 ; ~index )',
    ),
  },
  {
    title: 'ExecuteSQL with parameters',
    prefix: 'sql',
    description: 'A query with quoted names, and its value passed as an argument.',
    body: [
      'ExecuteSQL (',
      '\t"SELECT \\"${1:name}\\" FROM \\"${2:Customers}\\" WHERE \\"${3:city}\\" = ?" ;',
      '\t"" ;',
      '\t"" ;',
      '\t${4:"Oslo"}',
      ')',
    ],
  },
  {
    title: 'JSONSetElement',
    prefix: 'json',
    description: 'A JSON object with a type for each key.',
    body: [
      'JSONSetElement (',
      '\t"{}" ;',
      '\t[ "${1:name}" ; ${2:"Ada"} ; ${3|JSONString,JSONNumber,JSONBoolean,JSONObject,JSONArray,JSONNull|} ] ;',
      '\t[ "${4:age}" ; ${5:36} ; ${6|JSONNumber,JSONString,JSONBoolean,JSONObject,JSONArray,JSONNull|} ]',
      ')',
    ],
  },
  {
    title: 'Substitute several',
    prefix: 'substitute',
    description: 'Several replacements, one after another.',
    body: [
      'Substitute (',
      '\t${1:text} ;',
      '\t[ "${2:old}" ; "${3:new}" ] ;',
      '\t[ "${4:this}" ; "${5:that}" ]',
      ')',
    ],
  },
  {
    title: 'New custom function',
    prefix: 'function',
    description: 'A custom function with its signature and a first example.',
    isFileTemplate: true,
    body: [
      '/**',
      ' * ${1:${TM_FILENAME_BASE:Shout}} ( ${2:text} )',
      ' *',
      ' * ${3:What it returns.}',
      ' *',
      ' * @example $1 ( ${4:"hi"} ) => ${5:"HI"}',
      ' */',
      '${6:Upper ( $2 )}',
    ],
  },
];

function loop(name: string, input: string, setUp: string[], test: string, item: string): string[] {
  return [
    'While (',
    '\t[',
    `\t\t\${1:${name}} = \${2:${input}} ;`,
    ...setUp,
    '\t\t~result = ""',
    '\t] ;',
    `\t${test} ;`,
    '\t[',
    `\t\t~value = ${item} ;`,
    '\t\t~result = List ( ~result ; ${3:Upper ( ~value )} ) ;',
    '\t\t~index = ~index + 1',
    '\t] ;',
    '\t~result',
    ')',
  ];
}
