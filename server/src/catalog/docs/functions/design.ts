import type { ProseTable } from '../prose';

const FILE = 'The name of an open file, or "" for the current one.';

const LAYOUT = "The layout's name.";

const FIELD = "The field's name as text, with `Table::` before it if it is in another table.";

const LAYOUT_OR_TABLE = 'The name of a layout, or of a table occurrence for all of its fields.';

const OCCURRENCES = 'These are the boxes of the relationships graph, not the tables behind them.';

export const DESIGN: ProseTable = {
  BaseTableComment: {
    summary: 'The comment on a table in Manage Database.',
    parameters: {
      fileName: FILE,
      baseTableName: "The table's own name, not that of an occurrence.",
    },
    examples: [['BaseTableComment ( "" ; "Shipments" )']],
  },
  BaseTableIDs: {
    summary: "A list of the IDs of a file's tables, in step with BaseTableNames.",
    parameters: { fileName: FILE },
    examples: [['BaseTableIDs ( "" )']],
  },
  BaseTableNames: {
    summary: "A list of a file's tables. TableNames lists their occurrences.",
    parameters: { fileName: FILE },
    examples: [['BaseTableNames ( "" )']],
  },
  DatabaseNames: {
    summary: 'A list of the files open on this computer, without their extensions.',
    cautions: ['It takes no parentheses.'],
    examples: [['not IsEmpty ( FilterValues ( DatabaseNames ; "Stock" ) )']],
  },
  FieldAnnotation: {
    summary: "The annotation in a field's advanced options, which describes it in generated DDL.",
    parameters: { fileName: FILE, fieldName: FIELD },
    examples: [['FieldAnnotation ( "" ; "Orders::status" )']],
  },
  FieldBounds: {
    summary:
      'Where a field is on a layout: its left, top, right and bottom edges and its rotation, with spaces between.',
    parameters: { fileName: FILE, layoutName: LAYOUT, fieldName: FIELD },
    examples: [['FieldBounds ( "" ; "Order Details" ; "status" )']],
  },
  FieldComment: {
    summary: 'The comment on a field in Manage Database.',
    parameters: { fileName: FILE, fieldName: FIELD },
    examples: [['FieldComment ( "" ; GetFieldName ( Orders::status ) )']],
  },
  FieldDisplayNames: {
    summary: "The display names set in a field's advanced options, as a JSON object.",
    parameters: { fileName: FILE, fieldName: FIELD },
    examples: [['FieldDisplayNames ( "" ; "Orders::status" )']],
  },
  FieldIDs: {
    summary:
      'A list of the IDs of the fields on a layout, in step with FieldNames. An ID survives a rename.',
    parameters: { fileName: FILE, layoutName: LAYOUT_OR_TABLE },
    examples: [['FieldIDs ( "" ; Get ( LayoutName ) )']],
  },
  FieldNames: {
    summary: 'A list of the fields on a layout. Related ones have `Table::` before them.',
    parameters: { fileName: FILE, layoutName: LAYOUT_OR_TABLE },
    cautions: [
      'When a layout and a table occurrence share a name, you get only the fields on the layout.',
    ],
    examples: [['FieldNames ( "" ; Get ( LayoutName ) )']],
  },
  FieldRepetitions: {
    summary:
      "How many of a field's repetitions a layout shows, and whether they run vertically or horizontally.",
    parameters: { fileName: FILE, layoutName: LAYOUT, fieldName: FIELD },
    cautions: ['For the number that the field is defined with, use FieldType.'],
    examples: [['FieldRepetitions ( "" ; "Rota" ; "shift" )']],
  },
  FieldStyle: {
    summary:
      'The kind of control that shows a field on a layout, and its value list if it has one.',
    parameters: { fileName: FILE, layoutName: LAYOUT, fieldName: FIELD },
    examples: [['FieldStyle ( "" ; "Order Details" ; "status" )']],
  },
  FieldType: {
    summary:
      "A field's definition in four words: its kind, its data type, whether it is indexed, and its number of repetitions.",
    parameters: { fileName: FILE, fieldName: FIELD },
    examples: [['MiddleWords ( FieldType ( "" ; "Orders::shipped" ) ; 2 ; 1 )']],
  },
  GetNextSerialValue: {
    summary: 'The serial number that a field will give to the next new record.',
    parameters: { fileName: FILE, fieldName: FIELD },
    cautions: ['It reserves nothing: another user may take that number first.'],
    examples: [['GetNextSerialValue ( "" ; "Orders::number" )']],
  },
  LayoutIDs: {
    summary:
      "A list of the IDs of a file's layouts, in step with LayoutNames. An ID survives a rename or a move.",
    parameters: { fileName: FILE },
    examples: [['GetValue ( LayoutIDs ( "" ) ; Get ( LayoutNumber ) )']],
  },
  LayoutNames: {
    summary: "A list of a file's layouts.",
    parameters: { fileName: FILE },
    examples: [['LayoutNames ( "" )']],
  },
  LayoutObjectNames: {
    summary:
      'A list of the named objects on a layout. Those inside another stand between `<` and `>`.',
    parameters: { fileName: FILE, layoutName: LAYOUT },
    examples: [['LayoutObjectNames ( "" ; Get ( LayoutName ) )']],
  },
  RelationInfo: {
    summary:
      'Describes each relationship of a table occurrence: the source file, the other occurrence, the options and the conditions.',
    parameters: { fileName: FILE, tableName: "The table occurrence's name." },
    examples: [['RelationInfo ( "" ; "Orders" )']],
  },
  ScriptIDs: {
    summary:
      "A list of the IDs of a file's scripts, in step with ScriptNames. An ID survives a rename.",
    parameters: { fileName: FILE },
    examples: [['ScriptIDs ( "" )']],
  },
  ScriptNames: {
    summary: "A list of a file's scripts.",
    parameters: { fileName: FILE },
    examples: [['not IsEmpty ( FilterValues ( ScriptNames ( "" ) ; "Nightly Import" ) )']],
  },
  TableIDs: {
    summary: "A list of the IDs of a file's table occurrences, in step with TableNames.",
    parameters: { fileName: FILE },
    cautions: [OCCURRENCES],
    examples: [['TableIDs ( "" )']],
  },
  TableNames: {
    summary: "A list of a file's table occurrences.",
    parameters: { fileName: FILE },
    cautions: [OCCURRENCES],
    examples: [['TableNames ( "" )']],
  },
  ValueListIDs: {
    summary: "A list of the IDs of a file's value lists, in step with ValueListNames.",
    parameters: { fileName: FILE },
    examples: [['ValueListIDs ( "" )']],
  },
  ValueListItems: {
    summary: 'The values of a value list, with ¶ between them.',
    parameters: { fileName: FILE, valueList: "The value list's name." },
    cautions: [
      'The name is plain text, so renaming the value list breaks the formula without a warning.',
    ],
    examples: [['ValueListItems ( "" ; "Sizes" )']],
  },
  ValueListNames: {
    summary: "A list of a file's value lists.",
    parameters: { fileName: FILE },
    examples: [['ValueListNames ( "" )']],
  },
  WindowNames: {
    summary: 'A list of the open windows, from front to back, hidden ones included.',
    parameters: {
      fileName:
        'A file whose windows alone are wanted. For all windows, leave out the parentheses too.',
    },
    examples: [['ValueCount ( WindowNames ( Get ( FileName ) ) )']],
  },
};
