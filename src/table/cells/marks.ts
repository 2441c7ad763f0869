// What tables write in place of a number, or after one.

/** In lower case. These mean a gap in any column. */
export const USUAL_MISSING = [
  ...['', '.', '-', '--', '–', '—', '?', '<na>', '\\n'],
  ...['na', 'n/a', 'n.a.', 'nan', '-nan', 'nat', 'nd', 'n.d.', 'null', 'none', 'nil', 'missing'],
  ...['#n/a', '#na', '#nv', '#null!', '#div/0!', '#value!', '#num!'],
];

/** These mean a gap among numbers, but could be a label elsewhere. */
const MISSING_MARK = new RegExp(
  `^(?:${[
    // Eurostat, with or without a flag; the World Bank and the OECD; Fortran's overflow.
    /:(?: ?[a-z]{1,3}| ?@[A-Z])?|\.{2,4}|…|·|\*+|-{3,}|_|\//,
    // Stata's and SAS's special missing values.
    /\.[a-zA-Z_]/,
    // Withheld or not applicable, in American and British official statistics; NOAA's buoys.
    /\((?:NA|[DLNSX])\)|\[[cuwxz]\]|MM/,
    /n\.a|[nN]\/[dD]|k\. ?[aA]\.|undefined|#(?:REF!|NAME\?|WERT!|ZAHL!|N\/[DB])|-?1\.#(?:IND|QNAN)\d*|-?nan\(ind\)/,
  ]
    .map(({ source }) => source)
    .join('|')})$`,
);

export function isMissingMark(text: string): boolean {
  return MISSING_MARK.test(text);
}

/**
 * Provisional, estimated, a break in the series and so on: letters after a space or in brackets, and
 * footnote signs. A letter that touches the number is likelier a slip or a multiplier, as in 5k.
 */
const STATUS_FLAG =
  /(?<=[\d%])(?: +(?:[bcdefinprsuz]{1,3}|[AEFPR])| *(?:\*{1,3}|[†‡§ᵃ-ᵛʳ]{1,2}|\([a-z]{1,2}\)|\([A-Z]\)|\[[a-zA-Z]{1,3}\])|(?<=[.,]\d+)[prEPR])$/;

/** The flag that ends the text, with any space before it; empty if there is none. */
export function statusFlagOf(text: string): string {
  return STATUS_FLAG.exec(text)?.[0] ?? '';
}
