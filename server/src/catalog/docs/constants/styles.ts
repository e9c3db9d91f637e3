import type { ProseTable } from '../prose';

export const STYLES: ProseTable = {
  Plain: {
    summary: 'No style. Added alone, it removes all others.',
    examples: [['TextStyleAdd ( Notes::body ; Plain )']],
  },
  Strikethrough: {
    summary: 'The style with a line through the text.',
    examples: [['TextStyleAdd ( "sold" ; Strikethrough )']],
  },
  SmallCaps: {
    summary: 'The style that shows lower case as small capitals.',
    examples: [['TextStyleAdd ( "Chapter" ; SmallCaps )']],
  },
  Superscript: {
    summary: 'The style for small, raised text.',
    examples: [['"m" & TextStyleAdd ( "2" ; Superscript )']],
  },
  Subscript: {
    summary: 'The style for small, lowered text.',
    examples: [['"CO" & TextStyleAdd ( "2" ; Subscript )']],
  },
  Uppercase: {
    summary: 'The style that shows text in capitals, without changing its characters.',
    examples: [['TextStyleAdd ( "urgent" ; Uppercase )']],
  },
  Lowercase: {
    summary: 'The style that shows text in lower case, without changing its characters.',
    examples: [['TextStyleAdd ( "QUIET" ; Lowercase )']],
  },
  Titlecase: {
    summary: 'The style that shows each word with a capital, without changing its characters.',
    examples: [['TextStyleAdd ( "annual report" ; Titlecase )']],
  },
  WordUnderline: {
    summary: 'The style that underlines words, but not the spaces between.',
    examples: [['TextStyleAdd ( "sign here" ; WordUnderline )']],
  },
  DoubleUnderline: {
    summary: 'The style with two lines under the text.',
    examples: [['TextStyleAdd ( "Total" ; DoubleUnderline )']],
  },
  Bold: {
    summary: 'The style for heavy text.',
    examples: [['TextStyleAdd ( "Note" ; Bold + Italic )']],
  },
  Italic: {
    summary: 'The style for slanted text.',
    examples: [['TextStyleAdd ( "draft" ; Italic )']],
  },
  Underline: {
    summary: 'The style with a line under the text.',
    examples: [['TextStyleAdd ( "terms" ; Underline )']],
  },
  HighlightYellow: {
    summary: 'The style with yellow behind the text.',
    examples: [['TextStyleAdd ( "match" ; HighlightYellow )']],
  },
  Condense: {
    summary: 'The style that sets letters closer together.',
    examples: [['TextStyleAdd ( "narrow" ; Condense )']],
  },
  Extend: {
    summary: 'The style that sets letters further apart.',
    examples: [['TextStyleAdd ( "wide" ; Extend )']],
  },
  AllStyles: {
    summary: 'Every style at once, for removing them.',
    examples: [['TextStyleRemove ( Notes::body ; AllStyles )']],
  },
  Roman: {
    summary: 'The font script for Western European languages.',
    examples: [['TextFont ( "été" ; "Arial" ; Roman )']],
  },
  Greek: {
    summary: 'The font script for Greek.',
    examples: [['TextFont ( "αβγ" ; "Arial" ; Greek )']],
  },
  Cyrillic: {
    summary: 'The font script for languages in Cyrillic letters.',
    examples: [['TextFont ( "мир" ; "Arial" ; Cyrillic )']],
  },
  CentralEurope: {
    summary: 'The font script for Central European languages.',
    examples: [['TextFont ( "Łódź" ; "Arial" ; CentralEurope )']],
  },
  ShiftJIS: {
    summary: 'The font script for Japanese.',
    examples: [['TextFont ( "さくら" ; "Meiryo" ; ShiftJIS )']],
  },
  TraditionalChinese: {
    summary: 'The font script for traditional Chinese.',
    examples: [['TextFont ( "書" ; "MingLiU" ; TraditionalChinese )']],
  },
  SimplifiedChinese: {
    summary: 'The font script for simplified Chinese.',
    examples: [['TextFont ( "书" ; "SimSun" ; SimplifiedChinese )']],
  },
  OEM: {
    summary: 'The font script for the character sets of DOS.',
    examples: [['TextFont ( "READY" ; "Terminal" ; OEM )']],
  },
  Symbol: {
    summary: 'The font script for fonts of signs and pictures.',
    examples: [['TextFont ( "J" ; "Wingdings" ; Symbol )']],
  },
  Other: {
    summary: 'The font script for fonts that fit no other.',
    examples: [['TextFont ( "*17*" ; "Code 39" ; Other )']],
  },
};
