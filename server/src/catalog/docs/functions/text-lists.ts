import type { ProseTable } from '../prose';

const LIST = 'A list: values with ¶ between them.';

const HOW_MANY = 'How many values to take.';

const CLOSING_RETURN =
  'The result ends in ¶, so it does not equal the bare value. For one value, use GetValue.';

const LOCALE =
  'The language whose rules apply, such as "German" or "Unicode_Raw". The default is the file\'s.';

export const TEXT_LISTS: ProseTable = {
  FilterValues: {
    summary:
      'The values of a list that are also in another, in their own order and with their repeats.',
    parameters: { textToFilter: LIST, filterValues: 'The values to keep, as a list.' },
    cautions: [
      'It matches whole values, ignoring case but not accents.',
      'The result ends in ¶. To test for a value, ask whether the result is empty.',
    ],
    examples: [['FilterValues ( "10¶1¶red" ; "RED¶1" )', '1\rred\r']],
  },
  GetValue: {
    summary: 'One value of a list, without a ¶ after it.',
    parameters: {
      listOfValues: LIST,
      valueNumber: 'Its place, from 1. A place outside the list gives empty text.',
    },
    cautions: [
      'The result is text, so `<` and `>` compare it as text. Wrap a number in GetAsNumber.',
    ],
    examples: [['GetValue ( "S¶M¶L" ; 2 )', 'M']],
  },
  LeftValues: {
    summary: 'The first values of a list.',
    parameters: { text: LIST, numberOfValues: HOW_MANY },
    cautions: [CLOSING_RETURN],
    examples: [['LeftValues ( "S¶M¶L" ; 2 )', 'S\rM\r']],
  },
  MiddleValues: {
    summary: 'Some values from inside a list.',
    parameters: {
      text: LIST,
      startingValue: 'The place of the first one, from 1.',
      numberOfValues: HOW_MANY,
    },
    cautions: [CLOSING_RETURN],
    examples: [['MiddleValues ( "S¶M¶L" ; 2 ; 1 )', 'M\r']],
  },
  RightValues: {
    summary: 'The last values of a list, in their own order.',
    parameters: { text: LIST, numberOfValues: HOW_MANY },
    cautions: [CLOSING_RETURN],
    examples: [['RightValues ( "S¶M¶L" ; 2 )', 'M\rL\r']],
  },
  SortValues: {
    summary: 'A list in sorted order.',
    parameters: {
      values: LIST,
      datatype:
        'Sort as 1 text (the default), 2 numbers, 3 dates, 4 times or 5 timestamps. A negative number sorts downward.',
      locale: LOCALE,
    },
    cautions: ['Numbers sort as text unless you say otherwise.', 'The result ends in ¶.'],
    examples: [
      ['SortValues ( "20¶3¶100" )', '100\r20\r3\r'],
      ['SortValues ( "20¶3¶100" ; 2 )', '3\r20\r100\r'],
    ],
  },
  UniqueValues: {
    summary: 'A list without its repeats. The first of each stays in its place.',
    parameters: {
      values: LIST,
      datatype: 'Compare as 1 text (the default), 2 numbers, 3 dates, 4 times or 5 timestamps.',
      locale: LOCALE,
    },
    cautions: [
      'Values that differ only in case or accents count as the same, unless the locale tells them apart.',
      'The result ends in ¶.',
    ],
    examples: [['UniqueValues ( "Oslo¶Bern¶OSLO" )', 'Oslo\rBern\r']],
  },
  ValueCount: {
    summary: 'The number of values in a list.',
    parameters: { text: LIST },
    cautions: [
      'Empty values count, but one closing ¶ adds none.',
      'A line feed ends a value too, so text with CR and LF between its lines has an empty value after each.',
    ],
    examples: [['ValueCount ( "S¶¶L¶" )', '3']],
  },
};
