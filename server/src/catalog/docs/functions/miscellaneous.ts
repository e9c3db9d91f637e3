import type { ProseTable } from '../prose';

export const MISCELLANEOUS: ProseTable = {
  Get: {
    summary:
      'A fact about the moment of evaluation: the date, the user, the file, the window, the script and more.',
    parameters: {
      name: 'Which fact, such as CurrentDate. It is a keyword, not text or a variable.',
    },
    cautions: [
      'A stored calculation keeps the value from when it was last calculated. Make it unstored to keep it current.',
    ],
    examples: [['Get ( CurrentDate ) + 30']],
  },
  ConvertFromFileMakerPath: {
    summary: 'Turns a FileMaker path into the form that other programs use.',
    parameters: {
      filemakerPath: 'A path such as "file:/C:/Scans/a.pdf". Only one, not a list.',
      format: 'PosixPath, WinPath or URLPath.',
    },
    cautions: [
      'A path that the format cannot express, such as a drive letter as PosixPath, gives `?`.',
    ],
    examples: [
      ['ConvertFromFileMakerPath ( "file:/D:/Scans/a.pdf" ; WinPath )', 'D:\\Scans\\a.pdf'],
    ],
  },
  ConvertToFileMakerPath: {
    summary: 'Turns a system path or a URL into a FileMaker path.',
    parameters: {
      standardPath: 'The path to convert.',
      format: 'The form that it is in now: PosixPath, WinPath or URLPath.',
    },
    examples: [
      ['ConvertToFileMakerPath ( "D:\\\\Scans\\\\a.pdf" ; WinPath )', 'file:/D:/Scans/a.pdf'],
    ],
  },
  GetAddonInfo: {
    summary: 'Describes an add-on as JSON.',
    parameters: { addonID: "The add-on's UUID." },
    examples: [['GetAddonInfo ( $addonID )']],
  },
  GetBaseTableName: {
    summary:
      'The name of the table that a field is defined in, whichever occurrence you reach it through.',
    parameters: { field: 'The field itself, without quotes.' },
    examples: [['GetBaseTableName ( Open Orders::id )']],
  },
  GetFieldName: {
    summary:
      "A field's full name as text, `Table::Field`. Unlike a name in quotes, it follows a rename.",
    parameters: { field: 'The field itself, without quotes.' },
    cautions: ['A repetition after the first adds its number in brackets.'],
    examples: [['GetFieldName ( Orders::status )']],
  },
  GetLayoutObjectAttribute: {
    summary:
      'A fact about a named object on the current layout, such as its position, its content or whether it has the focus.',
    parameters: {
      objectName: "The object's name in the inspector.",
      attributeName:
        'Such as "content", "source", "bounds", "width", "hasFocus", "isFrontPanel" or "isObjectHidden".',
      repetitionNumber: 'Which repetition of a field, from 1.',
      portalRowNumber: 'Which row of a portal, from 1.',
    },
    examples: [['GetLayoutObjectAttribute ( "notesTab" ; "isFrontPanel" )']],
  },
  GetLayoutObjectOwnerInfo: {
    summary: 'Tells as JSON which layout or add-on a layout object belongs to.',
    parameters: { objectID: "The object's UUID, or its name if it is on the current layout." },
    examples: [['GetLayoutObjectOwnerInfo ( LayoutObjectUUID )']],
  },
  GetRecordIDsFromFoundSet: {
    summary:
      'The record IDs of the found set in its current order, in a form that Go to List of Records takes.',
    parameters: {
      type: 'ValueNumber for a list, JSONString or JSONNumber for an array, ValueNumberRanges or JSONStringRanges to shorten runs to ranges.',
      tableOccurrenceOrPortal:
        'The name of a related table occurrence or a portal, to get its records instead.',
    },
    cautions: [
      "These are FileMaker's internal IDs, not your key field. An import into a clone changes them.",
    ],
    examples: [['GetRecordIDsFromFoundSet ( ValueNumber )']],
  },
  LayoutObjectUUID: {
    summary: 'The UUID of the layout object whose formula this is.',
    cautions: ["It is meant for a web viewer's address, and takes no parentheses."],
    examples: [['"https://example.com/widget?id=" & LayoutObjectUUID']],
  },
  GetPersistentData: {
    summary: "A value from the file's persistent data store, in the type that it was stored with.",
    parameters: {
      name: "The entry's name.",
      instanceID: 'Which of the entries with that name. It may be "".',
    },
    cautions: ['A missing entry gives `?`, not empty text.'],
    examples: [['GetPersistentData ( "schemaVersion" ; "" )']],
  },
  ListPersistentDataIDs: {
    summary:
      'A list of the instance IDs that a name has in the persistent data store, oldest first.',
    parameters: { name: "The entries' name." },
    cautions: ['An entry without an instance ID shows as an empty value.'],
    examples: [['ListPersistentDataIDs ( "calendarSettings" )']],
  },
};
