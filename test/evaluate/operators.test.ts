import { describe, expect, it } from 'vitest';
import { check, explanationOf } from './check';

describe('precision', () => {
  check(`
    1 / 6 => .1666666666666667
    1 / 6 * 10 ^ 18 => 166666666666666667
    1 / 9 * 9 => 1
    1 / 9 * 9 = 1 => 1
    If ( 1 / 9 * 9 - 1 ; "some" ; "none" ) => none
    If ( 3 / 10 ^ 18 ; "some" ; "none" ) => some
    ( 1 / 3 ) * ( 5 / 3 ) * 10 ^ 18 => 555555555555555554
    ( 5 / 3 ) * ( 1 / 3 ) * 10 ^ 18 => 555555555555555555
    2.000000000000000000 / 7 => .285714285714285714
    SetPrecision ( 2 / 7 ; 24 ) => .285714285714285714285714
    SetPrecision ( 2 / 7 ; 24 ) + 1 => 1.285714285714285714285714
    SetPrecision ( 2 ; 24 ) / 7 => .2857142857142857
  `);
});

describe('powers', () => {
  check(`
    3 ^ 40 => 12157665459056928801
    4 ^ -2 => .0625
    27 ^ ( 1 / 3 ) => 3
    1.5 ^ 3 => 3.375
    ( -3 ) ^ 3 => -27
    ( -9 ) ^ .5 => ? 14
    0 ^ -2 => ? 15
    10 ^ 404 => 1.0E+404
    100 ^ 203 => ? 14
    100 ^ 203.5 => ? 14
    100 ^ -203 => 0
    1 ^ 1e700 => 1
    .5 ^ 1e700 => 0
    ( -1 ) ^ ( 1e700 + 1 ) => -1
    0 ^ 2 => 0
    While ( [ i = 0 ; n = 9 ] ; i < 40 ; [ i = i + 1 ; n = n * n ] ; n ) => <limit>
  `);
});

describe('text and empty operands', () => {
  check(`
    "" - "" =>
    "" - 4 => -4
    "no" + "digits" => 0
    6 / "" => ? 15
    "3 apples" * "EUR 2.50" => 7.5
    "?" * 2 => ? 0
    7 / 0 - 1 => ? 15
    -"" =>
    +"about 40" => 40
    "Total: " & 7 / 0 => Total: ?
  `);
});

describe('dates and times', () => {
  check(`
    Date ( 2 ; 27 ; 2028 ) + 3 => 3/1/2028 (date)
    3 + Date ( 2 ; 27 ; 2028 ) => 3/1/2028 (date)
    Date ( 3 ; 1 ; 2028 ) - Date ( 2 ; 1 ; 2028 ) => 29
    Date ( 3 ; 1 ; 2028 ) - "2/1/2028" => 29
    Date ( 3 ; 1 ; 2028 ) - "7" => 2/23/2028 (date)
    Date ( 3 ; 1 ; 2028 ) - "soon" => ? 500
    Date ( 3 ; 1 ; 2028 ) - "" => 3/1/2028 (date)
    Date ( 1 ; 3 ; 1 ) - 5 => -2
    Date ( 12 ; 1 ; 4000 ) + 31 => ? 500
    Date ( 1 ; 3 ; 1 ) * 2 => 6
    Date ( 3 ; 1 ; 2028 ) + Time ( 15 ; 0 ; 0 ) => 3/1/2028 3:00 PM (timestamp)
    Time ( 1 ; 0 ; 0 ) - Time ( 2 ; 30 ; 0 ) => -1:30:00 (time)
    Time ( 1 ; 0 ; 0 ) + 1 / 3 => 1:00:00.333333 (time)
    Time ( 1 ; 0 ; 0 ) + "2:00" => 1:03:20 (time)
    Timestamp ( "3/3/2028" ; "6:00" ) - Date ( 3 ; 1 ; 2028 ) => 54:00:00 (time)
    Timestamp ( "3/3/2028" ; "6:00" ) - 1 => 3/3/2028 5:59:59 AM (timestamp)
    GetAsDate ( " " ) + 2 => 1/2/0001 (date)
    GetAsDate ( "3-1-2028" ) + 0 => 3/1/2028 (date)
  `);
});

describe('comparison', () => {
  check(`
    20 < "3" => 1
    20 < 3 => 0
    "" = 0 => 0
    GetAsNumber ( "none" ) = 0 => 1
    GetAsNumber ( "" ) = 0 => 0
    Date ( 11 ; 1 ; 2028 ) < "2/1/2028" => 1
    Date ( 3 ; 1 ; 2028 ) < Timestamp ( "3/1/2028" ; 1 ) => 1
    Time ( 1 ; 0 ; 0 ) = Timestamp ( 1 ; 3600 ) => 0
    Time ( 1 ; 0 ; 0 ) ≠ Timestamp ( 1 ; 3600 ) => 0
    HexDecode ( "01" ; "a.bin" ) = HexDecode ( "01" ; "a.bin" ) => 1
    HexDecode ( "01" ; "a.bin" ) = HexDecode ( "02" ; "a.bin" ) => 0
    HexDecode ( "01" ; "a.bin" ) ≠ HexDecode ( "01" ; "b.bin" ) => 1
    HexDecode ( "01" ; "7.bin" ) = 0 => 1
    HexDecode ( "01" ; "a.bin" ) = "A.BIN" => 1
    Sqrt ( -4 ) = Ln ( 0 ) => 1
    ( Sqrt ( -4 ) > 2 ) & ( 2 > Sqrt ( -4 ) ) & ( 2 ≤ Sqrt ( -4 ) ) => 110
  `);
});

it.each([
  ['8 / 0', '8 / 0 divides by zero (error 15)'],
  ['Ln ( 2 - 5 )', 'Ln ( 2 - 5 ) needs a number above zero, not -3 (error 14)'],
  [
    'Year ( "2028-03-01" )',
    'Year ( "2028-03-01" ) cannot read "2028-03-01" as a date, which is month/day/year in en-US (error 500)',
  ],
])('explains %s', (formula, explanation) => {
  expect(explanationOf(formula)).toBe(explanation);
});
