import { describe } from 'vitest';
import { check } from '../check';

describe('Date and its parts', () => {
  check(`
    Date ( 14 ; 0 ; 2027 ) => 1/31/2028 (date)
    Date ( 3 ; 1 ; 28 ) => 3/1/0028 (date)
    Date ( 3 ; "" ; 2028 ) => ? 500
    Date ( 15 ; 1 ; 0 ) => ? 500
    Date ( 1 ; 40000 ; 2028 ) => ? 500
    Date ( 1 / 0 ; 1 ; 2028 ) => ? 15
    Day ( "3/9/2028" ) & Month ( "3/9/2028" ) & Year ( "3/9/2028 4:00 PM" ) => 932028
    DayName ( "3/9/2028" ) & MonthName ( "3/9/2028" ) => ThursdayMarch
    DayOfWeek ( "3/9/2028" ) => 5
    DayOfYear ( "3/9/2028" ) => 69
    WeekOfYear ( "1/1/2028" ) & WeekOfYear ( "1/2/2028" ) & WeekOfYear ( "12/31/2028" ) => 1254
    WeekOfYearFiscal ( "1/2/2028" ; 2 ) => 52
    WeekOfYearFiscal ( "1/3/2028" ; 2 ) => 1
    WeekOfYearFiscal ( "1/1/2028" ; 99 ) => 1
    Day ( "" ) =>
    Day ( " " ) => ? 500
    Day ( Time ( 9 ; 0 ; 0 ) ) =>
    Day ( Time ( 9 ; 0 ; 0 ) ) + 60 => 0:01:00 (time)
  `);
});

describe('reading dates, in the year 2030', () => {
  check(`
    GetAsDate ( "03.09.2028" ) => 3.9.2028 (date)
    GetAsDate ( "2028+3+9" ) + 0 => 3/9/2028 (date)
    GetAsDate ( "3/9" ) => 3/9/2030 (date)
    GetAsDate ( "3/9/60" ) => 3/9/2060 (date)
    GetAsDate ( "3/9/61" ) => 3/9/1961 (date)
    GetAsDate ( "3/9-2028" ) => ? 500
    GetAsDate ( "3.9" ) => ? 500
    GetAsDate ( "2/29/2027" ) => ? 500
    GetAsDate ( "3/9/2028 at noon" ) => ? 500
    GetAsDate ( 32.9 ) => 2/1/0001 (date)
    GetAsDate ( " " ) =>
  `);
});

describe('times', () => {
  check(`
    Time ( 2.5 ; 45 ; 75 ) => 3:16:15 (time)
    Time ( 0 ; 1 / 3 ; 0 ) => 0:00:19 (time)
    Time ( 0 ; 0 ; -2 / 3 ) => -0:00:00.666666 (time)
    Time ( 1e10 ; 0 ; 0 ) => ? 501
    Hour ( "-2:15:30.5" ) & Minute ( "-2:15:30.5" ) & Seconds ( "-2:15:30.5" ) => -2-15-30.5
    Hour ( "12:10 am" ) => 0
    Hour ( "3/9/2028" ) => 0
    Hour ( "late" ) => ? 501
    GetAsTime ( "45" ) => 45:00:00 (time)
    GetAsTime ( "4.5" ) => 0:00:04.5 (time)
    GetAsTime ( "2:04.5" ) => 0:02:04.5 (time)
    GetAsTime ( "04:10:00pm" ) => 4:10 PM (time)
    GetAsTime ( "4 pm" ) => 4 PM (time)
    GetAsTime ( "16:10 PM" ) => ? 501
    GetAsTime ( "3/9/2028" ) => ? 501
    GetAsTime ( "3/9/2028 16:10" ) => 4:10 PM (time)
  `);
});

describe('timestamps', () => {
  check(`
    Timestamp ( Date ( 3 ; 9 ; 2028 ) ; Time ( -2 ; 0 ; 5 ) ) => 3/8/2028 10:00:05 PM (timestamp)
    Timestamp ( "2/31/2028" ; "12:00" ) => 3/2/2028 12:00 PM (timestamp)
    Timestamp ( "3/9/2028" ; "" ) =>
    Timestamp ( "" ; "9:00" ) => ? 500
    Timestamp ( "3/9/2028" ; "late" ) => ? 500
    GetAsTimestamp ( "3-9-2028 16:10:00" ) => 3-9-2028 4:10 PM (timestamp)
    GetAsTimestamp ( "3/9/2028 24:00" ) => 3/10/2028 12:00 AM (timestamp)
    GetAsTimestamp ( "3/9/2028 26:00" ) => ? 500
    GetAsTimestamp ( 86400 ) => 1/2/0001 12:00 AM (timestamp)
    GetAsTimestamp ( -1 ) => ? 500
  `);
});

describe('a date beside a time', () => {
  check(`
    GetAsDate ( Time ( 7 ; 15 ; 0 ) ) => ? 500
    Month ( Time ( 7 ; 15 ; 0 ) ) =>
    Timestamp ( 2 ; 5 ) + GetAsDate ( 3 ) => 259205
  `);
});
