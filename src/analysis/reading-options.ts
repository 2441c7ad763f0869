// The options that say how a file becomes a sample.
import * as z from 'zod/mini';
import { choice, count, list, option, text, toggle } from './option-field';

export const DATA = {
  sheet: text('Sheet', "A workbook's sheet, by name or number.", 'NAME'),
  columns: list(
    'Columns',
    'The variables to use, in this order, by name or by number in the file.',
    'a,b,c',
  ),
  include: list(
    'Include',
    'Columns to use although they look like identifiers, row numbers or dates.',
    'a,b',
  ),
  exclude: list('Exclude', 'Columns to leave out.', 'a,b'),
  scale: option(
    'factors',
    z.array(z.object({ column: z.string(), factor: z.string() })),
    'NAME=FACTOR',
  )('Factors', 'Multiply a variable first, as in height=1/sqrt(2). Repeatable.', 'NAME=FACTOR'),
  standardize: toggle(
    'Standardise',
    'Give every variable unit variance. Safe only with many rows.',
  ),
  zeroMean: toggle('Zero mean', 'The mean is known to be zero, so none is estimated.'),
  transpose: toggle(
    'Variables are in rows',
    'Each row of the file is a variable, and each column an observation.',
  ),
  covariance: toggle(
    'The file is a covariance matrix',
    'The file is S itself. Needs the sample size n.',
  ),
  n: count(1)('Sample size n', 'The number of observations behind a covariance matrix.', 'N'),
  group: text(
    'Group rows by',
    'A column that sorts the rows into groups, which share one symmetry.',
    'COLUMN',
  ),
  incomplete: choice(
    ['drop', 'use'],
    'Rows with gaps',
    'Drop them, or use them as missing at random. By default they are dropped unless too few rows would be left.',
  ),
  rowsFrom: list(
    'Rows from',
    'In a long table, the columns that tell the observations apart.',
    'a,b',
  ),
  namesFrom: list('Names from', 'In a long table, the columns that name the variables.', 'a,b'),
  valuesFrom: text('Values from', 'In a long table, the column that holds the values.', 'COLUMN'),
  keepLines: list(
    'Lines to keep',
    'Lines that are observations, whatever they look like.',
    '7,20-22',
  ),
  dropLines: list(
    'Lines to drop',
    'Lines that are not observations. 30- runs to the end.',
    '7,30-',
  ),
  statusFlags: list(
    'Status flags',
    'More marks that may follow a number, and are passed over.',
    'a,b',
  ),
  topVariance: count(2, 1000)(
    'Highest variances',
    'Keep only this many variables: those of highest variance.',
    'K',
  ),
};

export const FORMAT = {
  delimiter: choice(
    ['comma', 'semicolon', 'tab', 'pipe', 'space'],
    'Delimiter',
    'What separates the fields. Guessed unless given.',
  ),
  decimal: choice(
    ['point', 'comma'],
    'Decimal mark',
    'The decimal mark; the other one groups digits. Guessed unless given.',
  ),
  encoding: text('Encoding', 'Such as utf-8 or windows-1250. Guessed unless given.', 'NAME'),
  header: toggle('Header', 'Whether the table has a line of names. Guessed unless given.'),
  skip: count(0)(
    'Lines to skip',
    'The number of lines above the table. Guessed unless given.',
    'LINES',
  ),
  missing: list('Missing values', 'More spellings of a missing value, such as -999.', 'a,b'),
};
