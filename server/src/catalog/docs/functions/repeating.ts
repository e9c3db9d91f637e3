import type { ProseTable } from '../prose';

export const REPEATING: ProseTable = {
  Extend: {
    summary: 'Lets a field with one value serve every repetition of a repeating calculation.',
    parameters: { nonRepeatingField: 'The field with one value.' },
    cautions: ['Without it, that field is empty in every repetition but the first.'],
    examples: [['Rota::hours * Extend ( Rota::rate )']],
  },
  GetRepetition: {
    summary: 'One repetition of a repeating field, as `field[number]` gives it.',
    parameters: { repeatingField: 'The field to read.', number: 'Which repetition, from 1.' },
    examples: [['GetRepetition ( Rota::hours ; 3 )']],
  },
  Last: {
    summary: "The last value that is not empty, among a field's repetitions or related records.",
    parameters: { repeatingField: 'A repeating or related field.' },
    cautions: ["Which related record is last depends on the relationship's sort order."],
    examples: [['Last ( Visits::note )']],
  },
};
