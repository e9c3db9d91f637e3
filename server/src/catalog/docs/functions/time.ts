import type { ProseTable } from '../prose';

const A_TIME = 'A time or timestamp.';

export const TIME: ProseTable = {
  Hour: {
    summary: 'The hours of a time.',
    parameters: { time: A_TIME },
    cautions: ['A duration can give more than 23, or a negative number.'],
    examples: [['Hour ( Time ( 26 ; 15 ; 0 ) )', '26']],
  },
  Minute: {
    summary: 'The minutes of a time, past its hour.',
    parameters: { time: A_TIME },
    cautions: ["For a duration's length in minutes, divide it by 60."],
    examples: [['Minute ( Time ( 2 ; 15 ; 40 ) )', '15']],
  },
  Seconds: {
    summary: 'The seconds of a time, past its minute, with any fraction.',
    parameters: { time: A_TIME },
    cautions: ["For a duration's length in seconds, use GetAsNumber."],
    examples: [['Seconds ( Time ( 2 ; 15 ; 40.5 ) )', '40.5']],
  },
  Time: {
    summary:
      'The time of day, or the duration, with given hours, minutes and seconds. Each may be a fraction, or overflow into the next.',
    parameters: {
      hours: 'The hours.',
      minutes: 'The minutes.',
      seconds: 'The seconds, to six decimal places.',
    },
    cautions: ['It does not wrap at midnight: 25 hours stay 25 hours.'],
    examples: [['Time ( 0 ; 135 ; 0 )', '2:15:00']],
  },
  Timestamp: {
    summary: 'A date and a time joined into one moment.',
    parameters: { date: 'The date.', time: 'The time on that date.' },
    cautions: [
      'Adding a number to a timestamp adds seconds, where a date takes days. One timestamp less another is a time.',
      'A timestamp has no time zone.',
    ],
    examples: [
      ['Timestamp ( Date ( 8 ; 19 ; 2026 ) ; Time ( 14 ; 5 ; 30 ) )', '8/19/2026 2:05:30 PM'],
    ],
  },
};
