import type { ProseTable } from '../prose';

const A_DATE = "A date or timestamp, or text in the file's date format.";

export const DATE: ProseTable = {
  Date: {
    summary:
      'The date with a given month, day and year. Months and days outside their range roll over, which makes date arithmetic easy.',
    parameters: {
      month: '1 for January. 13 is January of the next year.',
      day: 'The day of the month. 0 is the last day of the month before.',
      year: 'From 1 to 4000, taken as written: 26 is not 2026.',
    },
    cautions: [
      'The month comes first in every locale.',
      'A month after 31 January is early March, not the end of February.',
    ],
    examples: [
      ['Date ( 7 ; 4 ; 2026 )', '7/4/2026'],
      ['Date ( 3 ; 0 ; 2028 )', '2/29/2028'],
    ],
  },
  Day: {
    summary: 'The day of the month, from 1 to 31.',
    parameters: { date: A_DATE },
    examples: [['Day ( Date ( 8 ; 19 ; 2026 ) )', '19']],
  },
  DayName: {
    summary: "The name of a date's weekday.",
    parameters: { date: A_DATE },
    cautions: ['The name depends on the locale. To test for a day, use DayOfWeek.'],
    examples: [['DayName ( Date ( 8 ; 19 ; 2026 ) )', 'Wednesday']],
  },
  DayOfWeek: {
    summary: 'The weekday as a number, from 1 for Sunday to 7 for Saturday.',
    parameters: { date: A_DATE },
    cautions: ['Sunday is 1 even where weeks start on Monday.'],
    examples: [['DayOfWeek ( Date ( 8 ; 17 ; 2026 ) )', '2']],
  },
  DayOfYear: {
    summary: "The day's place in its year, from 1 to 366.",
    parameters: { date: A_DATE },
    examples: [['DayOfYear ( Date ( 2 ; 10 ; 2026 ) )', '41']],
  },
  Month: {
    summary: 'The month as a number, from 1 to 12.',
    parameters: { date: A_DATE },
    examples: [['Month ( Date ( 8 ; 19 ; 2026 ) )', '8']],
  },
  MonthName: {
    summary: "The name of a date's month.",
    parameters: { date: A_DATE },
    cautions: [
      "It takes a date, not a month's number: `MonthName ( 8 )` is about 8 January of the year 1.",
    ],
    examples: [['MonthName ( Date ( 8 ; 19 ; 2026 ) )', 'August']],
  },
  WeekOfYear: {
    summary:
      "The week's number, from 1 to 54. Weeks start on Sunday, and 1 January is always in week 1.",
    parameters: { date: A_DATE },
    cautions: ['This is not the ISO week, which is `WeekOfYearFiscal ( date ; 2 )`.'],
    examples: [['WeekOfYear ( Date ( 1 ; 1 ; 2027 ) )', '1']],
  },
  WeekOfYearFiscal: {
    summary:
      "The week's number, from 1 to 53, where week 1 is the first with four days or more in the year.",
    parameters: {
      date: A_DATE,
      startingDay:
        'The day that starts a week: 1 for Sunday, 2 for Monday (which gives ISO weeks), up to 7.',
    },
    cautions: [
      "Days around New Year can belong to a week of the other year, so Year does not always give the week's year.",
    ],
    examples: [['WeekOfYearFiscal ( Date ( 1 ; 1 ; 2027 ) ; 2 )', '53']],
  },
  Year: {
    summary: "A date's year.",
    parameters: { date: A_DATE },
    examples: [['Year ( Date ( 13 ; 1 ; 2026 ) )', '2027']],
  },
};
