// Files that cannot be read, and how each can be saved so that it can.
import { TableError } from '../notices';
import { asLatin1 } from './byte-source';

export const SAVE_SHEET = 'Open it in Excel or LibreOffice, and save it as CSV or .xlsx.';
export const SAVE_ARRAY =
  'In Python, save it as CSV: numpy.savetxt("table.csv", array, delimiter=",").';
export const UNPACK = 'Unpack it first.';
const SAVE_FRAME = 'Read it with pandas, and save it as CSV with to_csv("table.csv").';
const SAVE_AS_CSV = 'Save the data as CSV first.';

/* eslint-disable no-control-regex */
/** How each begins, what it is, and what to do. */
const SIGNATURES: [RegExp, string, string][] = [
  [
    /^<stata_dta>|^[\x66-\x73][\x01\x02]\x01\x00/,
    'a Stata data set (.dta)',
    'In Stata, save it as CSV: export delimited table.csv.',
  ],
  [
    /^(?:[XB]\n\x00\x00\x00[\x02\x03]|A\r?\n[23]\r?\n\d{6}\r?\n)/,
    'an R object (.rds)',
    'In R, save it as CSV: write.csv(readRDS("table.rds"), "table.csv").',
  ],
  [
    /^RD[XAB][23]\r?\n[XAB]\r?\n/,
    'an R workspace (.RData)',
    'In R, load() it, and save the table as CSV with write.csv().',
  ],
  [/^\x93NUMPY/, 'a NumPy array (.npy)', SAVE_ARRAY],
  [/^\x80[\x02-\x05]/, 'a Python pickle', SAVE_FRAME],
  [/^(?:ARROW1\x00|FEA1\x00)/, 'an Arrow or Feather file', SAVE_FRAME],
  [/^MATLAB \d\.\d MAT-file/, 'a MATLAB file (.mat)', 'Save it as CSV with writematrix.'],
  [/^\x89HDF\r\n/, 'an HDF5 file', SAVE_AS_CSV],
  [/^SQLite format 3\x00/, 'an SQLite database', SAVE_AS_CSV],
  [/^\x00{12}\xC2\xEA\x81\x60/, 'a SAS data set (.sas7bdat)', 'Save it as CSV with PROC EXPORT.'],
  [/^HEADER RECORD\*{7}LIB/, 'a SAS transport file (.xpt)', 'Save it as CSV with PROC EXPORT.'],
  [/^[^]{8}ENCRYPTEDSAV/, 'a password-protected SPSS file', 'Save it without a password.'],
  [/^PARE[^]{0,3}[\x00-\x08]/, 'an encrypted Parquet file', 'Save it without encryption.'],
  [/^%PDF-/, 'a PDF document', 'Copy the table into a text file.'],
  [
    /^BZh\d1AY&SY/,
    'compressed with bzip2, as some .rds files are',
    `${UNPACK} From R, save a CSV.`,
  ],
  [/^\xFD7zXZ\x00/, 'compressed with xz, as some .rds files are', `${UNPACK} From R, save a CSV.`],
  [/^\x28\xB5\x2F\xFD/, 'compressed with Zstandard', UNPACK],
  [/^(?:\xFF\xFE\x00\x00|\x00\x00\xFE\xFF)/, 'in UTF-32', 'Save it as UTF-8.'],
  // These are seen only once a gzip file has been unpacked.
  [/^\x1F\x8B/, 'compressed with gzip twice', UNPACK],
  [/^(?:PK\x03\x04|PAR1\x15|\$FL[23]@)/, 'a binary table inside a gzip file', UNPACK],
];
/* eslint-enable no-control-regex */

/** @param what completes "The file is …" */
export function foreignFormat(what: string, advice: string): TableError {
  return new TableError(`The file is ${what}, and cannot be read. ${advice}`);
}

/** @throws TableError if the bytes begin as a format that is not read */
export function refuseForeignBytes(head: Uint8Array): void {
  const start = asLatin1(head.subarray(0, 40));
  const found = SIGNATURES.find(([signature]) => signature.test(start));
  if (found) throw foreignFormat(found[1], found[2]);
}

const JSON_SEEN = 1 << 16;

/** @throws TableError if the text is JSON throughout. A table may well begin with a line of it. */
export function refuseJson(head: string): void {
  if (!/^\s*[[{]/.test(head)) return;
  const token =
    /\s*("[^"\\\n]*(?:\\.[^"\\\n]*)*"|[[\]{},:]|-?(?:\d[\d.eE+-]*|Infinity)|true|false|null|NaN|$)/y;
  let depth = 0;
  while (token.lastIndex < JSON_SEEN) {
    const at = token.lastIndex;
    // What is left of a long file's head may be half a token.
    const text = token.exec(head)?.[1];
    if (text === '' || (text === undefined && head.length > JSON_SEEN && !head.includes('\n', at)))
      break;
    if (text === undefined) return;
    if ('[{'.includes(text)) depth++;
    else if (depth === 0) return;
    else if (']}'.includes(text)) depth--;
  }
  throw foreignFormat(
    'JSON',
    'Save it as CSV, as with pandas: read_json("table.json").to_csv("table.csv").',
  );
}
