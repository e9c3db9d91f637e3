import type { ProseTable } from '../prose';

const STYLED = 'The text, with its fonts, sizes, colours and styles.';

export const TEXT_CONVERSION: ProseTable = {
  GetAsCSS: {
    summary:
      'Styled text as HTML, with its styles as inline CSS and its special characters escaped.',
    parameters: { text: STYLED },
    examples: [
      [
        'GetAsCSS ( TextStyleAdd ( "R&D" ; Bold ) )',
        '<span style="font-weight: bold;" >R&amp;D</span>',
      ],
    ],
  },
  GetAsDate: {
    summary: 'A value converted to a date.',
    parameters: {
      text: "Text in the file's date format, a timestamp, or a number of days where 1 is 1 January of the year 1.",
    },
    cautions: [
      "The order of day and month depends on the file's locale. Date does not.",
      'In a US file, "2026-08-19" and names of months give `?`.',
      'A year of two digits falls between 69 years ago and 30 years ahead.',
    ],
    examples: [['GetAsDate ( "8/19/2026" ) + 14', '9/2/2026']],
  },
  GetAsNumber: {
    summary: 'A value converted to a number. A date gives days, and a time or timestamp seconds.',
    parameters: { text: 'The value to convert.' },
    cautions: [
      'All digits in a text are joined, and a hyphen before the first one is a minus.',
      'Text without digits gives empty, not 0.',
      'The decimal mark is the file\'s: "1.5" is 15 in a German file.',
    ],
    examples: [
      ['GetAsNumber ( "3 boxes of 12" )', '312'],
      ['GetAsNumber ( "INV-42" )', '-42'],
    ],
  },
  GetAsSVG: {
    summary: "Styled text as a list of styles and the spans that use them, in SVG's terms.",
    parameters: { text: STYLED },
    examples: [['GetAsSVG ( Labels::caption )']],
  },
  GetAsText: {
    summary: "A value converted to text, in the file's formats.",
    parameters: { data: "The value. A container gives its file's name or path." },
    cautions: ["A fraction has no leading zero, and the layout's formatting does not apply."],
    examples: [['GetAsText ( 1 / 4 )', '.25']],
  },
  GetAsTime: {
    summary: 'A value converted to a time.',
    parameters: { text: 'Text such as "14:30", a timestamp, or a number of seconds.' },
    cautions: ['The text "90" is 90 hours, but the number 90 is 90 seconds.'],
    examples: [['GetAsTime ( 90 )', '0:01:30']],
  },
  GetAsTimestamp: {
    summary: 'A value converted to a timestamp.',
    parameters: {
      text: "A date and time in the file's formats, or a number of seconds since the year 1 began.",
    },
    cautions: ["How text is read depends on the file's locale. Timestamp does not."],
    examples: [['GetAsTimestamp ( "8/19/2026 14:05:30" ) + 60', '8/19/2026 2:06:30 PM']],
  },
  GetAsURLEncoded: {
    summary:
      'A text made safe for a URL, with special characters as the `%` codes of their UTF-8 bytes.',
    parameters: { text: "One part of a URL, such as a parameter's value." },
    cautions: ['It encodes `/`, `?`, `&` and `=` too, so do not pass it a whole URL.'],
    examples: [['GetAsURLEncoded ( "tea & café" )', 'tea%20%26%20caf%C3%A9']],
  },
};
