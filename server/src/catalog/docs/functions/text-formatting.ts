import type { ProseTable } from '../prose';

const INPUT = 'The text to format.';

const STYLED = 'The formatted text.';

const SCRIPT = "The font's script, such as Roman or Cyrillic. Current help no longer lists it.";

const TEXT_RESULT = 'Formatting is lost in a field or result that is not text.';

export const TEXT_FORMATTING: ProseTable = {
  RGB: {
    summary: 'The number of a colour, for TextColor and its kin.',
    parameters: { red: 'From 0 to 255.', green: 'From 0 to 255.', blue: 'From 0 to 255.' },
    examples: [['RGB ( 1 ; 2 ; 3 )', '66051']],
  },
  TextColor: {
    summary: 'A text in a colour.',
    parameters: { text: INPUT, color: 'The colour, as RGB gives it.' },
    cautions: [TEXT_RESULT],
    examples: [
      [
        'GetAsCSS ( TextColor ( "late" ; RGB ( 204 ; 0 ; 0 ) ) )',
        '<span style="color: #CC0000;" >late</span>',
      ],
    ],
  },
  TextColorRemove: {
    summary: 'A text without its colours, or without one of them.',
    parameters: { text: STYLED, color: 'The only colour to remove, as RGB gives it.' },
    examples: [
      [
        'GetAsCSS ( TextColorRemove ( TextColor ( "late" ; 255 ) ) )',
        '<span style="" >late</span>',
      ],
    ],
  },
  TextFont: {
    summary: 'A text in a font.',
    parameters: { text: INPUT, fontName: "The font's name, in quotes.", fontScript: SCRIPT },
    cautions: ['A device that lacks the font shows another.'],
    examples: [
      [
        'GetAsCSS ( TextFont ( "A-17" ; "Menlo" ) )',
        '<span style="font-family: \'Menlo\';" >A-17</span>',
      ],
    ],
  },
  TextFontRemove: {
    summary: 'A text without its fonts, or without one of them.',
    parameters: { text: STYLED, fontToRemove: 'The only font to remove.', fontScript: SCRIPT },
    examples: [
      [
        'GetAsCSS ( TextFontRemove ( TextFont ( "A-17" ; "Menlo" ) ) )',
        '<span style="" >A-17</span>',
      ],
    ],
  },
  TextFormatRemove: {
    summary:
      'A text without any font, size, colour or style. As an auto-enter formula on Self, it cleans what people paste.',
    parameters: { text: STYLED },
    examples: [
      [
        'GetAsCSS ( TextFormatRemove ( TextStyleAdd ( "pasted" ; Bold ) ) )',
        '<span style="" >pasted</span>',
      ],
    ],
  },
  TextSize: {
    summary: 'A text in a size.',
    parameters: { text: INPUT, fontSize: 'The size in points.' },
    cautions: [TEXT_RESULT],
    examples: [
      ['GetAsCSS ( TextSize ( "Title" ; 20 ) )', '<span style="font-size: 20px;" >Title</span>'],
    ],
  },
  TextSizeRemove: {
    summary: 'A text without its sizes, or without one of them.',
    parameters: { text: STYLED, sizeToRemove: 'The only size to remove.' },
    examples: [
      ['GetAsCSS ( TextSizeRemove ( TextSize ( "Title" ; 20 ) ) )', '<span style="" >Title</span>'],
    ],
  },
  TextStyleAdd: {
    summary: 'A text with styles added to those it has.',
    parameters: {
      text: INPUT,
      styles:
        'A style such as Bold, without quotes, or several joined with `+`. Plain alone removes them all.',
    },
    cautions: [
      'Styles change only the look: Uppercase leaves the characters as they are.',
      TEXT_RESULT,
    ],
    examples: [
      [
        'GetAsCSS ( TextStyleAdd ( "Note" ; Bold ) )',
        '<span style="font-weight: bold;" >Note</span>',
      ],
    ],
  },
  TextStyleRemove: {
    summary: 'A text without some styles.',
    parameters: {
      text: STYLED,
      styles: 'A style such as Bold, several joined with `+`, or AllStyles.',
    },
    cautions: ['Fonts, sizes and colours stay. TextFormatRemove takes those too.'],
    examples: [
      [
        'GetAsCSS ( TextStyleRemove ( TextStyleAdd ( "Note" ; Bold ) ; AllStyles ) )',
        '<span style="" >Note</span>',
      ],
    ],
  },
};
