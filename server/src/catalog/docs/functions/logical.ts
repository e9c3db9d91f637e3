import type { ProseTable } from '../prose';

const TRUTH =
  'A test is true when it holds a number other than 0. So the text "yes" is false, and a `?` from a failure is true.';

const QUERY =
  'A SELECT statement, with table occurrences for tables and `?` where an argument goes.';

const COLUMN_SEPARATOR = 'What goes between columns. "" means a comma, not nothing.';

const ROW_SEPARATOR = 'What goes between rows. "" means ¶.';

const SQL_ARGUMENTS = 'One value for each `?`, in order. They need no quotes or escaping.';

export const LOGICAL: ProseTable = {
  Case: {
    summary:
      'The result that follows the first true test. Later tests and other results are not evaluated.',
    parameters: {
      test1: 'The first condition.',
      result1: 'The result if it is true.',
      test2: 'A condition to try if those before it were false. More pairs may follow.',
      result2: 'The result if that one is true.',
      defaultResult: 'The result if no test is true. Without it, the result is empty.',
    },
    cautions: [TRUTH, 'Put the narrowest test first: after `n > 10`, `n > 100` is never reached.'],
    examples: [
      [
        'Let ( ~score = 72 ; Case ( ~score ≥ 90 ; "gold" ; ~score ≥ 70 ; "silver" ; "none" ) )',
        'silver',
      ],
    ],
  },
  Choose: {
    summary: 'The result at a given place, counting from 0. The others are not evaluated.',
    parameters: {
      test: 'The place. A fraction is dropped, and empty means 0.',
      result0: 'The result for 0.',
      result1: 'The result for 1.',
      result2: 'The result for 2, and so on.',
    },
    cautions: ['A place with no result gives empty text.'],
    examples: [['Choose ( 1 ; "off" ; "low" ; "high" )', 'low']],
  },
  Evaluate: {
    summary: 'Runs text as a formula.',
    parameters: {
      expression: 'The formula, as text.',
      fields:
        'Fields in `[ ]` whose change should make a stored or auto-entered result calculate again.',
    },
    cautions: [
      'The formula sees `$variables`, but not the Let variables or parameters around the call.',
      'Data joined into the text runs as code. Wrap it in Quote.',
      'Names inside the text do not follow when a field or function is renamed.',
    ],
    examples: [
      ['Evaluate ( "6 * 7" )', '42'],
      ['Evaluate ( "Upper ( " & Quote ( "a \\"b\\"" ) & " )" )', 'A "B"'],
    ],
  },
  EvaluationError: {
    summary: 'The code of the first error that evaluating an expression meets, or 0.',
    parameters: { expression: 'The expression to try.' },
    cautions: [
      'Text is not run as a formula. For that, write `EvaluationError ( Evaluate ( text ) )`.',
      'It does not catch a passed recursion limit, or the messages of the JSON functions.',
    ],
    examples: [
      ['EvaluationError ( 5 / 0 )', '15'],
      ['EvaluationError ( "5 / 0" )', '0'],
    ],
  },
  ExecuteSQL: {
    summary:
      'Runs an SQL query and gives its rows as text. It reads all records of the table occurrences that it names, whatever the layout, the found set and the relationships graph.',
    parameters: {
      sqlQuery: QUERY,
      fieldSeparator: COLUMN_SEPARATOR,
      rowSeparator: ROW_SEPARATOR,
      arguments: SQL_ARGUMENTS,
    },
    cautions: [
      'Every mistake gives a bare `?`. ExecuteSQLe gives the reason. A query without rows gives empty text.',
      'Names need double quotes when they start with `_`, hold a space or are reserved words such as Date and Value. They do not follow a rename.',
      'Pass values as `?` arguments rather than joining them into the query. One `?` is one value, so `IN ( ? )` does not take a list.',
      'Unlike in a formula, `=` and LIKE respect case, and an empty field is NULL: test it with IS NULL.',
      'The result is text, with dates as YYYY-MM-DD and a point in numbers, in every locale.',
      'Only SELECT works. There is no LIMIT: write FETCH FIRST 10 ROWS ONLY.',
    ],
    examples: [
      [
        'ExecuteSQL ( "SELECT name, city FROM Customers WHERE country = ? ORDER BY name" ; " in " ; "" ; "NO" )',
      ],
      [
        'ExecuteSQL ( "SELECT SUM ( total ) FROM Orders WHERE \\"date\\" >= ?" ; "" ; "" ; Date ( 1 ; 1 ; 2026 ) )',
      ],
    ],
  },
  ExecuteSQLe: {
    summary: 'Runs an SQL query as ExecuteSQL does, but says why when it fails.',
    parameters: {
      sqlQuery: QUERY,
      fieldSeparator: COLUMN_SEPARATOR,
      rowSeparator: ROW_SEPARATOR,
      arguments: SQL_ARGUMENTS,
    },
    cautions: ['A failure gives `? ERROR:` and a message, so a test for `= "?"` misses it.'],
    examples: [
      ['ExecuteSQLe ( "SELECT COUNT(*) FROM Orders WHERE status = ?" ; "" ; "" ; "open" )'],
    ],
  },
  GetAsBoolean: {
    summary:
      '1 if a value holds a number other than 0, or is a container with content. Otherwise 0.',
    parameters: { data: 'The value to test.' },
    cautions: ['Words do not count: "true" gives 0, and "room 4" gives 1.'],
    examples: [
      ['GetAsBoolean ( -3 )', '1'],
      ['GetAsBoolean ( "true" )', '0'],
    ],
  },
  GetField: {
    summary: 'The content of the field that a text names.',
    parameters: { fieldName: 'The name as text, with `Table::` before it for a related field.' },
    cautions: [
      "Given a field without quotes, it takes that field's content as the name.",
      'A name in quotes does not follow a rename. Build it with GetFieldName.',
    ],
    examples: [['GetField ( "Prices::" & $currency )']],
  },
  GetNthRecord: {
    summary:
      "A field's value in another record of the found set or, for a related field, in a given related record.",
    parameters: {
      field: 'The field to read.',
      recordNumber: "The record's place, from 1, in the current sort order.",
    },
    cautions: ['A place past the last record gives `?`.'],
    examples: [['GetNthRecord ( Lines::product ; 2 )']],
  },
  GetSummary: {
    summary: "A summary field's value for the group that the current record is in.",
    parameters: {
      summaryField: 'A summary field of the same table.',
      breakField:
        'The field that forms the groups. Give the summary field again for the whole found set.',
    },
    cautions: ['The result is empty unless the found set is sorted by the break field.'],
    examples: [['GetSummary ( Sales::sumOfTotal ; Sales::region )']],
  },
  If: {
    summary: 'One of two results, depending on a test. The other is not evaluated.',
    parameters: {
      test: 'The condition.',
      result1: 'The result if it is true.',
      result2: 'The result if it is false or empty. Without it, the result is empty.',
    },
    cautions: [TRUTH],
    examples: [
      ['If ( 3 > 2 ; "more" ; "less" )', 'more'],
      ['If ( "yes" ; "true" ; "false" )', 'false'],
    ],
  },
  IsEmpty: {
    summary: '1 if a value is empty, otherwise 0.',
    parameters: { field: 'A field or any other expression.' },
    cautions: [
      'A space, a ¶ and 0 are not empty.',
      'A related field is also empty when there is no related record.',
    ],
    examples: [
      ['IsEmpty ( "" )', '1'],
      ['IsEmpty ( 5 - 5 )', '0'],
    ],
  },
  IsValid: {
    summary:
      "0 if a field's content does not fit its type, the field cannot be reached, or an expression fails. Otherwise 1.",
    parameters: { field: 'A field or any other expression.' },
    cautions: ["It does not apply the field's validation options."],
    examples: [['IsValid ( GetAsDate ( "2/30/2026" ) )', '0']],
  },
  IsValidExpression: {
    summary: '1 if a text is a well-formed formula whose names all exist, otherwise 0.',
    parameters: { expression: 'The formula, as text.' },
    cautions: ['A valid formula can still fail when it runs.'],
    examples: [
      ['IsValidExpression ( "Left ( \\"abc\\" )" )', '0'],
      ['IsValidExpression ( "5 / 0" )', '1'],
    ],
  },
  Let: {
    summary: 'Gives names to values, then evaluates a formula that uses them.',
    parameters: {
      variables:
        'One `name = value`, or several in `[ ]` with `;` between. Each may use those before it.',
      calculation: 'The formula that gives the result.',
    },
    cautions: [
      'Every value is evaluated, used or not.',
      'A `$variable` or `$$variable` set here lives on after the Let.',
      'Names ignore case, and hide a field or function of the same name.',
      'No `;` may follow the last value in the brackets.',
    ],
    examples: [['Let ( [ ~net = 80 ; ~tax = ~net / 4 ] ; ~net + ~tax )', '100']],
  },
  Lookup: {
    summary:
      "A field's value in the first related record, in a form that a stored calculation can keep.",
    parameters: {
      sourceField: 'The related field.',
      failExpression: 'The result when no record is related.',
    },
    cautions: ['A stored result follows the match field, not later changes to the source.'],
    examples: [['Lookup ( Products::price ; 0 )']],
  },
  LookupNext: {
    summary:
      'As Lookup, but without a match it takes the record with the nearest lower or higher key.',
    parameters: { sourceField: 'The related field.', flag: 'Lower or Higher, without quotes.' },
    examples: [['LookupNext ( Discounts::rate ; Lower )']],
  },
  Self: {
    summary: 'The content of the field or object that the formula belongs to.',
    cautions: [
      'It works in auto-enter, validation, conditional formatting and similar formulas of an object. It takes no parentheses.',
    ],
    examples: [['Trim ( Self )']],
  },
  SetRecursion: {
    summary:
      'Evaluates an expression with another limit on While passes and custom function calls than the usual 50,000.',
    parameters: {
      expression: 'The expression to evaluate.',
      maxIterations: 'The limit, higher or lower.',
    },
    cautions: [
      'Passing the limit makes the whole formula `?`.',
      'A formula inside Evaluate starts with the usual limit again.',
    ],
    examples: [
      ['SetRecursion ( While ( ~n = 0 ; ~n < 60000 ; ~n = ~n + 1 ; ~n ) ; 60000 )', '60000'],
    ],
  },
  While: {
    summary: 'Repeats some steps for as long as a condition holds, then gives a result.',
    parameters: {
      initialVariable: 'Starting values, as `name = value` in `[ ]` with `;` between.',
      condition: 'Tested before each pass.',
      logic: 'The new values that each pass sets, in order, written like the starting values.',
      result: 'The formula to evaluate when the condition is false.',
    },
    cautions: [
      'After 50,000 passes the whole formula gives `?`. SetRecursion moves that limit.',
      'Give a starting value to every variable that must last from one pass to the next.',
    ],
    examples: [
      [
        'While ( [ ~n = 1 ; ~total = 0 ] ; ~n ≤ 4 ; [ ~total = ~total + ~n ; ~n = ~n + 1 ] ; ~total )',
        '10',
      ],
    ],
  },
};
