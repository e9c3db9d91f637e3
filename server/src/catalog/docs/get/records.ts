import type { ProseTable } from '../prose';

const NO_FIELD = 'It is empty when no field is active.';

export const RECORDS: ProseTable = {
  ActiveFieldContents: {
    summary: 'The content of the field that has the focus, with edits not yet saved.',
    cautions: [NO_FIELD],
    examples: [['Length ( Get ( ActiveFieldContents ) ) > 140']],
  },
  ActiveFieldName: {
    summary: 'The name of the field that has the focus, without its table.',
    cautions: [NO_FIELD],
    examples: [['Get ( ActiveFieldTableName ) & "::" & Get ( ActiveFieldName )']],
  },
  ActiveFieldTableName: {
    summary: 'The table occurrence of the field that has the focus.',
    cautions: [NO_FIELD],
    examples: [['Get ( ActiveFieldTableName ) = Get ( LayoutTableName )']],
  },
  ActivePortalRowNumber: {
    summary: 'The number of the portal row that has the focus, or 0.',
    cautions: ["In a formula on a portal's objects, the row being drawn is RecordNumber."],
    examples: [['GetNthRecord ( Lines::id ; Get ( ActivePortalRowNumber ) )']],
  },
  ActiveRecordNumber: {
    summary:
      'The place of the selected record in the found set, even while another row is being drawn.',
    examples: [['Get ( ActiveRecordNumber ) = Get ( RecordNumber )']],
  },
  ActiveRepetitionNumber: {
    summary: 'Which repetition of a field has the focus, from 1.',
    examples: [['Rota::hours[Get ( ActiveRepetitionNumber )]']],
  },
  ActiveSelectionSize: {
    summary: 'How many characters are selected in the active field.',
    examples: [
      [
        'Middle ( Get ( ActiveFieldContents ) ; Get ( ActiveSelectionStart ) ; Get ( ActiveSelectionSize ) )',
      ],
    ],
  },
  ActiveSelectionStart: {
    summary: 'The place of the cursor, or of the first selected character, in the active field.',
    examples: [['Left ( Get ( ActiveFieldContents ) ; Get ( ActiveSelectionStart ) - 1 )']],
  },
  CalculationRepetitionNumber: {
    summary: 'Which repetition of a repeating calculation is being worked out, from 1.',
    examples: [['Extend ( Rota::monday ) + Get ( CalculationRepetitionNumber ) - 1']],
  },
  FoundCount: {
    summary: 'How many records are in the found set.',
    examples: [['Get ( FoundCount ) & " of " & Get ( TotalRecordCount )']],
  },
  ModifiedFields: {
    summary:
      "A list of the current record's fields that were changed since its last commit, and of the stored calculations that follow from them.",
    examples: [['not IsEmpty ( FilterValues ( Get ( ModifiedFields ) ; "price" ) )']],
  },
  PortalRowNumber: {
    summary: 'The former name of ActivePortalRowNumber.',
    examples: [['Get ( ActivePortalRowNumber )']],
  },
  QuickFindText: {
    summary: 'What was last typed into Quick Find.',
    examples: [['"Results for " & Get ( QuickFindText )']],
  },
  RecordAccess: {
    summary: 'What the account may do with the current record: 0 nothing, 1 view it, 2 edit it.',
    examples: [['Get ( RecordAccess ) = 2']],
  },
  RecordID: {
    summary:
      "FileMaker's internal number for the current record, which no other in the table gets.",
    cautions: ['An import into a clone gives new ones, so it is no primary key.'],
    examples: [['Get ( RecordID )']],
  },
  RecordModificationCount: {
    summary: 'How many times changes to the current record have been committed.',
    examples: [['Get ( RecordModificationCount ) ≠ $countWhenRead']],
  },
  RecordNumber: {
    summary: 'The place of the current record in the found set, or of the row in a portal.',
    cautions: ['It changes with every find and sort.'],
    examples: [['Get ( RecordNumber ) = Get ( FoundCount )']],
  },
  RecordOpenCount: {
    summary: 'How many records of the found set have changes that are not yet committed.',
    examples: [['Get ( RecordOpenCount ) > 0']],
  },
  RecordOpenState: {
    summary:
      'The state of the current record: 0 committed, 1 new, 2 being changed, 3 deleted but not yet committed.',
    examples: [['Get ( RecordOpenState ) = 1']],
  },
  RequestCount: {
    summary: 'How many find requests there are.',
    examples: [['Get ( RequestCount ) > 1']],
  },
  RequestOmitState: {
    summary: '1 if the current find request omits records, otherwise 0.',
    examples: [['If ( Get ( RequestOmitState ) ; "Omit" ; "Include" )']],
  },
  SortOrder: {
    summary: "The fields and directions of the window's latest sort, as JSON.",
    cautions: [
      'It outlasts the sort. SortState tells whether the records are still in that order.',
    ],
    examples: [['JSONGetElement ( Get ( SortOrder ) ; "Sort.field[0].fieldName" )']],
  },
  SortState: {
    summary: 'Whether the found set is sorted: 0 no, 1 yes, 2 partly.',
    examples: [['Get ( SortState ) = 1']],
  },
  TotalRecordCount: {
    summary: 'How many records the current table has, found or not.',
    examples: [['Get ( FoundCount ) < Get ( TotalRecordCount )']],
  },
};
