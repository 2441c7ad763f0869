// What tables write in place of a number, or after one.
import { anyVendor } from '../vendors';

/** In lower case. These mean a gap in any column. */
export const USUAL_MISSING = [
  ...['', '.', '-', '--', '–', '—', '?', '<na>', '\\n'],
  ...['na', 'n/a', 'n.a.', 'nan', '-nan', 'nat', 'nd', 'n.d.', 'null', 'none', 'nil', 'missing'],
  ...['#n/a', '#na', '#nv', '#null!', '#div/0!', '#value!', '#num!'],
];

/** These mean a gap among numbers, but could be a label elsewhere. */
const MISSING_MARK = /^(?:·|-{3,}|_|\/|n\.a|[nN]\/[dD]|k\. ?[aA]\.|undefined)$/;
const VENDORS_MARK = anyVendor('gaps');

export function isMissingMark(text: string): boolean {
  return MISSING_MARK.test(text) || VENDORS_MARK.test(text);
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
