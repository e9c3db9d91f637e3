import type { ProseTable } from '../prose';

const POSITIVE = 'A number above 0.';

const PLACES = 'How many decimal places to keep. A negative number works left of the point.';

export const NUMBER: ProseTable = {
  Abs: {
    summary: 'A number without its sign. A time stays a time.',
    parameters: { number: 'A number or a time.' },
    examples: [['Abs ( 3 - 10 )', '7']],
  },
  Ceiling: {
    summary: 'The nearest whole number that is not smaller.',
    parameters: { number: 'The number to round up.' },
    examples: [
      ['Ceiling ( 41 / 20 )', '3'],
      ['Ceiling ( -2.7 )', '-2'],
    ],
  },
  Combination: {
    summary:
      'In how many ways some items can be picked from a set, when their order does not matter.',
    parameters: { setSize: 'How many there are.', numberOfChoices: 'How many are picked.' },
    cautions: ['Picking more than there are gives `?`, not 0.'],
    examples: [['Combination ( 6 ; 2 )', '15']],
  },
  Div: {
    summary: 'Divides, and rounds down to a whole number. Mod gives what is left over.',
    parameters: {
      number: 'The number to divide.',
      divisor: 'The number to divide by. 0 gives `?`.',
    },
    cautions: ['Down is away from zero for a negative result.'],
    examples: [
      ['Div ( 135 ; 60 )', '2'],
      ['Div ( -1 ; 60 )', '-1'],
    ],
  },
  Exp: {
    summary: 'The number e to a power: the reverse of Ln.',
    parameters: { number: 'The power.' },
    examples: [['Round ( Exp ( 3 ) ; 3 )', '20.086']],
  },
  Factorial: {
    summary: 'The product of a whole number and all those below it, down to 1.',
    parameters: {
      number: 'A whole number, not negative.',
      numberOfFactors:
        'Stop after this many factors, which counts the ways to pick that many in order.',
    },
    cautions: ['A fraction, or a number above 212, gives `?`.'],
    examples: [
      ['Factorial ( 6 )', '720'],
      ['Factorial ( 10 ; 2 )', '90'],
    ],
  },
  Floor: {
    summary: 'The nearest whole number that is not greater.',
    parameters: { number: 'The number to round down.' },
    examples: [
      ['Floor ( 2.7 )', '2'],
      ['Floor ( -2.1 )', '-3'],
    ],
  },
  Int: {
    summary: 'A number without its fraction.',
    parameters: { number: 'The number to cut.' },
    cautions: ['It goes toward zero, so it differs from Floor for negative numbers.'],
    examples: [['Int ( -2.7 )', '-2']],
  },
  Lg: {
    summary: 'The logarithm to base 2.',
    parameters: { number: POSITIVE },
    cautions: ['Base 10 is Log.'],
    examples: [['Lg ( 1024 )', '10']],
  },
  Ln: {
    summary: 'The natural logarithm, to base e.',
    parameters: { number: POSITIVE },
    examples: [['Round ( Ln ( 10 ) ; 4 )', '2.3026']],
  },
  Log: {
    summary: 'The logarithm to base 10.',
    parameters: { number: POSITIVE },
    cautions: ['The natural logarithm is Ln.'],
    examples: [['Log ( 100000 )', '5']],
  },
  Mod: {
    summary: 'What is left over after a division.',
    parameters: {
      number: 'The number to divide.',
      divisor: 'The number to divide by. With 0, the number comes back unchanged.',
    },
    cautions: ["The result has the divisor's sign."],
    examples: [
      ['Mod ( 135 ; 60 )', '15'],
      ['Mod ( -1 ; 7 )', '6'],
    ],
  },
  Random: {
    summary: 'A random number from 0 up to, but never, 1.',
    cautions: [
      'It takes no parentheses. Each mention gives another number, so keep it in a variable to use it twice.',
    ],
    examples: [['Int ( Random * 6 ) + 1']],
  },
  Round: {
    summary: 'A number rounded to some decimal places. Halves go away from zero.',
    parameters: { number: 'The number to round.', precision: PLACES },
    cautions: ['It adds no zeros: 2.5 to two places is still 2.5.'],
    examples: [
      ['Round ( 2.345 ; 2 )', '2.35'],
      ['Round ( 1250 ; -2 )', '1300'],
    ],
  },
  SetPrecision: {
    summary: 'Evaluates an expression with more than the usual 16 decimal places.',
    parameters: {
      expression: 'The arithmetic to do.',
      precision: 'The number of places, from 16 to 400.',
    },
    cautions: [
      'It cannot give fewer than 16: use Round. It does not sharpen Sin, Cos and their kin.',
    ],
    examples: [['SetPrecision ( 2 / 3 ; 20 )', '.66666666666666666667']],
  },
  Sign: {
    summary: '-1 for a negative number, 0 for zero and 1 for a positive one.',
    parameters: { number: 'The number to test.' },
    examples: [['Sign ( 3 - 10 )', '-1']],
  },
  Sqrt: {
    summary: 'The square root.',
    parameters: { number: 'A number that is not negative. Any other gives `?`.' },
    examples: [['Sqrt ( 5 ^ 2 + 12 ^ 2 )', '13']],
  },
  Truncate: {
    summary: 'A number cut off after some decimal places, without rounding.',
    parameters: { number: 'The number to cut.', precision: PLACES },
    examples: [['Truncate ( 2.349 ; 2 )', '2.34']],
  },
};
