import type { ProseTable } from '../prose';

const SOURCE = 'The text to take from.';

const CHARACTERS = 'How many characters to take.';

const WORDS = 'How many words to take.';

const WORD_RULE =
  'Punctuation ends a word, except an apostrophe or point between letters, and `. , : / -` between digits.';

const SEARCH_RULE = 'It ignores case but respects accents, and matches do not overlap.';

const PARTIAL_MATCH =
  'In a list, "1" is also found in "10". Put ¶ around both list and value, or use FilterValues.';

export const TEXT: ProseTable = {
  Char: {
    summary: 'The character with a given Unicode number.',
    parameters: {
      number: 'Its code. Each further group of five digits to the left adds a character.',
    },
    cautions: [
      'A character above 65535, such as an emoji, must be given as its two UTF-16 halves. `Char ( 0 )` is empty.',
    ],
    examples: [
      ['Char ( 8364 )', '€'],
      ['"a" & Char ( 9 ) & "b"', 'a\tb'],
    ],
  },
  Code: {
    summary: 'The Unicode number of a character.',
    parameters: { text: 'The character. Each further one adds five digits on the left.' },
    examples: [
      ['Code ( "€" )', '8364'],
      ['Code ( ¶ )', '13'],
    ],
  },
  Exact: {
    summary:
      '1 if two texts match in every character, case included, otherwise 0. The `=` operator ignores case.',
    parameters: {
      originalText: 'A text or a container.',
      comparisonText: 'The one to compare it with.',
    },
    cautions: ['Styles are not compared.'],
    examples: [['Exact ( "Oslo" ; "OSLO" )', '0']],
  },
  Filter: {
    summary: 'A text with only the characters that you allow.',
    parameters: {
      textToFilter: 'The text to clean.',
      filterText: 'The characters to keep, in any order.',
    },
    cautions: ['It respects case and accents, so list each form that you want.'],
    examples: [['Filter ( "+47 (22) 55-01" ; "0123456789" )', '47225501']],
  },
  Left: {
    summary: 'The first characters of a text.',
    parameters: { text: SOURCE, numberOfCharacters: CHARACTERS },
    cautions: ['A number is cut as it is spelled, and .5 has no leading zero.'],
    examples: [['Left ( "harbour" ; 4 )', 'harb']],
  },
  LeftWords: {
    summary: 'The first words of a text, with what stands between them.',
    parameters: { text: SOURCE, numberOfWords: WORDS },
    cautions: [
      'Punctuation before the first word and after the last is dropped, so it is a poor way to trim.',
    ],
    examples: [['LeftWords ( "(Red, green) and blue" ; 2 )', 'Red, green']],
  },
  Length: {
    summary: 'The number of characters in a text, spaces and returns included.',
    parameters: { text: "The text to measure. A container gives its file's size in bytes." },
    examples: [['Length ( "a b¶c" )', '5']],
  },
  Lower: {
    summary: 'A text in lower case.',
    parameters: { text: 'The text to convert.' },
    examples: [['Lower ( "Ann@Example.COM" )', 'ann@example.com']],
  },
  Middle: {
    summary: 'Some characters from inside a text.',
    parameters: {
      text: SOURCE,
      start: 'The place of the first one, from 1.',
      numberOfCharacters: CHARACTERS,
    },
    cautions: ['The last argument is a length, not an end position.'],
    examples: [['Middle ( "2026-08-19" ; 6 ; 2 )', '08']],
  },
  MiddleWords: {
    summary: 'Some words from inside a text, with what stands between them.',
    parameters: {
      text: SOURCE,
      startingWord: 'The place of the first one, from 1.',
      numberOfWords: WORDS,
    },
    cautions: [WORD_RULE],
    examples: [['MiddleWords ( "due on 8/19/2026 at noon" ; 3 ; 1 )', '8/19/2026']],
  },
  PatternCount: {
    summary: 'How often one text occurs in another.',
    parameters: {
      text: 'The text to search.',
      searchString: 'The text to count. It has no wildcards.',
    },
    cautions: [SEARCH_RULE, PARTIAL_MATCH],
    examples: [['PatternCount ( "Banana band" ; "BAN" )', '2']],
  },
  Position: {
    summary: 'Where one text occurs in another, counting from 1, or 0 if it does not.',
    parameters: {
      text: 'The text to search.',
      searchString: 'The text to find.',
      start: 'The place to search from.',
      occurrence:
        'Which match: 1 for the first, 2 for the second. A negative number searches backward from the start.',
    },
    cautions: [SEARCH_RULE, PARTIAL_MATCH],
    examples: [
      ['Position ( "a/b/c" ; "/" ; 1 ; 1 )', '2'],
      ['Position ( "a/b/c" ; "/" ; 5 ; -1 )', '4'],
    ],
  },
  Proper: {
    summary: 'A text with a capital at the start of each word, and the rest in lower case.',
    parameters: { text: 'The text to convert.' },
    cautions: ['It flattens names such as McLeod, and abbreviations.'],
    examples: [['Proper ( "fiona McLEOD" )', 'Fiona Mcleod']],
  },
  Quote: {
    summary:
      'A text written as a literal, with its quotes escaped, so that Evaluate gives it back unchanged.',
    parameters: { text: 'The text to quote.' },
    cautions: ["The escapes are FileMaker's. They do not make valid JSON or SQL values."],
    examples: [['Quote ( "a \\"b\\"" )', '"a \\"b\\""']],
  },
  Replace: {
    summary: 'A text with the characters at a given place exchanged for others.',
    parameters: {
      text: 'The text to change.',
      start: 'The place of the first one to remove, from 1.',
      numberOfCharacters: 'How many to remove. 0 only inserts.',
      replacementText: 'What to put there.',
    },
    cautions: ['It works by position. To replace what a search finds, use Substitute.'],
    examples: [['Replace ( "4111 2222" ; 1 ; 4 ; "****" )', '**** 2222']],
  },
  Right: {
    summary: 'The last characters of a text.',
    parameters: { text: SOURCE, numberOfCharacters: CHARACTERS },
    examples: [['Right ( "0000" & 42 ; 4 )', '0042']],
  },
  RightWords: {
    summary: 'The last words of a text, with what stands between them.',
    parameters: { text: SOURCE, numberOfWords: WORDS },
    cautions: [WORD_RULE],
    examples: [['RightWords ( "Anne Smith-Jones" ; 1 )', 'Jones']],
  },
  SerialIncrement: {
    summary: 'A text with its last run of digits counted up, and leading zeros kept.',
    parameters: { text: 'The serial number.', incrementBy: 'How much to add. It may be negative.' },
    examples: [['SerialIncrement ( "2026-INV-0099" ; 1 )', '2026-INV-0100']],
  },
  Substitute: {
    summary:
      'A text with every occurrence of one text exchanged for another. For several, repeat the last two arguments as `[ search ; replacement ]` groups.',
    parameters: {
      text: 'The text to change.',
      searchString: 'What to look for.',
      replaceString: 'What to put in its place.',
    },
    cautions: [
      'It respects case, unlike Position, PatternCount and `=`.',
      'Groups apply in order, so a later one also changes what an earlier one put in.',
    ],
    examples: [
      ['Substitute ( "Tea or tea" ; "tea" ; "milk" )', 'Tea or milk'],
      ['Substitute ( "1-2" ; [ "1" ; "2" ] ; [ "2" ; "3" ] )', '3-3'],
    ],
  },
  Trim: {
    summary: 'A text without the spaces at its start and end.',
    parameters: { text: 'The text to trim.' },
    cautions: ['Tabs and returns stay.'],
    examples: [
      ['Trim ( "  a  b " )', 'a  b'],
      ['Trim ( " a¶" )', 'a\r'],
    ],
  },
  TrimAll: {
    summary:
      'A text with its spaces tidied, inside as well as at the ends, by rules made for mixing Roman and Japanese script.',
    parameters: {
      text: 'The text to tidy.',
      trimSpaces: '1 to treat full-width spaces too, 0 to leave them.',
      trimType:
        '0, 1 and 2 leave one space between Roman words. Between Roman and other script, 0 leaves none, 1 always puts one, and 2 keeps one if there was any. 3 removes all spaces.',
    },
    cautions: ['Tabs and returns stay.'],
    examples: [['TrimAll ( "  two    words " ; 0 ; 0 )', 'two words']],
  },
  Upper: {
    summary: 'A text in upper case.',
    parameters: { text: 'The text to convert.' },
    cautions: ['Each character gives exactly one, so ß stays ß.'],
    examples: [['Upper ( "Große Allee" )', 'GROßE ALLEE']],
  },
  WordCount: {
    summary: 'The number of words in a text.',
    parameters: { text: 'The text to count in.' },
    cautions: [WORD_RULE],
    examples: [['WordCount ( "it\'s 3.5 km, north-east" )', '5']],
  },
};
