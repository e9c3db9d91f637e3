/** Libraries that most runs never need, and that would slow every start if they were imported. */
import type * as CsvParse from 'csv-parse/sync';
import type Ignore from 'ignore';
import type Picomatch from 'picomatch';

export const csvParse = (): typeof CsvParse => require('csv-parse/sync');
export const ignore = (): typeof Ignore => require('ignore');
export const picomatch = (): typeof Picomatch => require('picomatch');
