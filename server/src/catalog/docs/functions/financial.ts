import type { ProseTable } from '../prose';

const RATE =
  'The interest for one period, as a fraction: .06 / 12 for monthly payments at 6% a year.';

const PAYMENT = 'What is paid at the end of each period.';

const PERIODS = 'The number of payments.';

export const FINANCIAL: ProseTable = {
  FV: {
    summary: 'What a run of equal payments will have grown to, with interest.',
    parameters: { payment: PAYMENT, interestRate: RATE, periods: PERIODS },
    examples: [['FV ( 200 ; .05 ; 2 )', '410']],
  },
  NPV: {
    summary: 'What a run of unequal payments is worth today.',
    parameters: {
      payment:
        'A repeating or related field with one payment for each period. Outlays are negative.',
      interestRate: RATE,
    },
    cautions: ['The first payment is discounted by one period too.'],
    examples: [['NPV ( Forecast::cashFlow ; .04 )']],
  },
  PMT: {
    summary: 'The equal payment that repays a loan with its interest.',
    parameters: { principal: 'The amount borrowed.', interestRate: RATE, term: PERIODS },
    cautions: [
      "The order of the arguments differs from a spreadsheet's, and the result is positive.",
    ],
    examples: [['Round ( PMT ( 2100 ; .1 ; 2 ) ; 2 )', '1210']],
  },
  PV: {
    summary: 'What a run of equal payments is worth today.',
    parameters: { payment: PAYMENT, interestRate: RATE, periods: PERIODS },
    examples: [['Round ( PV ( 1210 ; .1 ; 2 ) ; 2 )', '2100']],
  },
};
