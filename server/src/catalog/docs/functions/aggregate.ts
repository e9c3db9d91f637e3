import type { ProseTable } from '../prose';

const FIELD =
  'Alone, a related or repeating field, of which every record and repetition counts. Otherwise, any values to take together.';

const FIRST_RECORD = 'With several arguments, a related field gives only its first record.';

const ONE_VALUE = 'A list in one argument is one value: its digits are read as a single number.';

export const AGGREGATE: ProseTable = {
  Average: {
    summary: 'The mean of some numbers, or of a field across its related records or repetitions.',
    parameters: { field: FIELD },
    cautions: [
      'Empty values and text without digits are left out of the count; a 0 is not.',
      FIRST_RECORD,
    ],
    examples: [
      ['Average ( 2 ; 4 ; 9 )', '5'],
      ['Average ( 10 ; "" ; 20 )', '15'],
      ['Average ( Reviews::stars )'],
    ],
  },
  Count: {
    summary:
      'How many values are not empty, among the arguments or in a field across its related records or repetitions.',
    parameters: { field: FIELD },
    cautions: [
      'To count related records, use a field that is never empty, such as the key.',
      'It does not count the values of a list. ValueCount does.',
      FIRST_RECORD,
    ],
    examples: [['Count ( "a" ; "" ; 0 )', '2'], ['Count ( Lines::id )']],
  },
  List: {
    summary:
      'Joins values into a list, with ¶ between them. Given one related or repeating field, it gathers that field from every related record or repetition, whether or not a portal shows them.',
    parameters: { field: FIELD },
    cautions: [
      'Empty values are skipped, so the lists of two fields may not line up.',
      'No ¶ follows the last value, unlike LeftValues and its kin.',
      FIRST_RECORD,
      'A lone argument must be a field or a variable: `List ( "a" )` is refused.',
      'The arguments are evaluated from last to first, which shows when they set `$variables`.',
    ],
    examples: [
      ['List ( "north" ; "" ; "south" )', 'north\rsouth'],
      ['Let ( ~old = "" ; List ( ~old ; "new" ) )', 'new'],
      ['List ( Lines::product )'],
    ],
  },
  Max: {
    summary:
      'The greatest of some values, or of a field across its related records or repetitions. The winner keeps its type, so the greatest date is a date.',
    parameters: { field: FIELD },
    cautions: [
      'Text is compared with text alphabetically, even when it looks like numbers: "9" beats "10". Text is compared with a number as a number.',
      'Empty values are skipped. Of equal values, the first wins.',
      FIRST_RECORD,
      'It does not look inside a list. Sort the list with SortValues instead.',
    ],
    examples: [
      ['Max ( 9 ; 10 )', '10'],
      ['Max ( "9" ; "10" )', '9'],
      ['Max ( Date ( 5 ; 1 ; 2026 ) ; Date ( 12 ; 24 ; 2025 ) )', '5/1/2026'],
      ['Max ( Orders::shipped )'],
    ],
  },
  Min: {
    summary:
      'The least of some values, or of a field across its related records or repetitions. The winner keeps its type.',
    parameters: { field: FIELD },
    cautions: [
      'Text is compared with text alphabetically, even when it looks like numbers: "10" comes before "9". Text is compared with a number as a number.',
      'Empty values are skipped, not taken for 0.',
      FIRST_RECORD,
    ],
    examples: [['Min ( 9 ; 10 )', '9'], ['Min ( "9" ; "10" )', '10'], ['Min ( Offers::price )']],
  },
  StDev: {
    summary: 'The standard deviation of values that are a sample of a larger group.',
    parameters: { field: FIELD },
    cautions: [
      'It divides by one less than the count. When the values are the whole group, use StDevP.',
    ],
    examples: [['StDev ( 2 ; 4 ; 6 )', '2']],
  },
  StDevP: {
    summary: 'The standard deviation of values that are the whole group.',
    parameters: { field: FIELD },
    cautions: ['When the values are only a sample, use StDev.'],
    examples: [['StDevP ( 1 ; 5 )', '2']],
  },
  Sum: {
    summary: 'The total of some numbers, or of a field across its related records or repetitions.',
    parameters: { field: FIELD },
    cautions: [
      ONE_VALUE,
      FIRST_RECORD,
      'It does not add up the found set. That takes a summary field, or ExecuteSQL.',
    ],
    examples: [['Sum ( 1.5 ; "" ; 2 )', '3.5'], ['Sum ( Lines::amount )']],
  },
  Variance: {
    summary: 'The variance of values that are a sample of a larger group: the square of StDev.',
    parameters: { field: FIELD },
    examples: [['Variance ( 2 ; 4 ; 6 )', '4']],
  },
  VarianceP: {
    summary: 'The variance of values that are the whole group: the square of StDevP.',
    parameters: { field: FIELD },
    examples: [['VarianceP ( 1 ; 5 )', '4']],
  },
};
