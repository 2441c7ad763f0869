// A date is a number with a date's format, and nothing else tells the two apart.
import { scanXml, unescape } from './xml';
import type { ZipEntry } from './zip';

/** The built-in formats of dates and times, the East Asian and Thai ones among them (ECMA-376, 18.8.30). */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
/** Excel allows 65,490. */
const MOST_STYLES = 1 << 20;

/** For each style of cell, whether it shows a date or a time. */
export async function readDateStyles(entry?: ZipEntry): Promise<boolean[]> {
  const ownFormats = new Map<number, boolean>();
  const formats: number[] = [];
  let section = '';
  if (entry) {
    await scanXml(entry, {
      open(name, attributes) {
        if (name === 'numFmts' || name === 'cellXfs') section = name;
        const isFormat = section === 'numFmts' && name === 'numFmt';
        const isStyle = section === 'cellXfs' && name === 'xf';
        if (!(isFormat || isStyle) || formats.length + ownFormats.size > MOST_STYLES) return;
        const { numFmtId = 0, formatCode } = attributes() || {};
        if (isStyle) formats.push(Number(numFmtId));
        else ownFormats.set(Number(numFmtId), showsDate(unescape(formatCode)));
      },
      close(name) {
        if (name === section) section = '';
      },
    });
  }
  return formats.map(
    (id) => ownFormats.get(id) ?? BUILT_IN_DATES.some(([first, last]) => first <= id && id <= last),
  );
}

/** Letters count only outside quotes, escapes and brackets: `0.0 "mm"` and `[Red]0` are numbers. */
function showsDate(format: string): boolean {
  const bare = format
    .slice(0, 255)
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard/gi, '');
  // A digit's place belongs to a time only as a fraction of its seconds.
  return /[ymdhs]/i.test(bare) && !/[0#?]/.test(bare.replace(/s\]?[.,]0+/gi, ''));
}
