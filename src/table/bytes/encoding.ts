import { TableError } from '../notices';
import { asLatin1 } from './byte-source';

const MARKS: [string, string][] = [
  ['\xEF\xBB\xBF', 'utf-8'],
  ['\xFF\xFE', 'utf-16le'],
  ['\xFE\xFF', 'utf-16be'],
];
const OTHER_SCRIPTS = [
  'windows-1251',
  'shift_jis',
  'gb18030',
  'euc-kr',
  'big5',
  'euc-jp',
  'koi8-r',
  'iso-8859-7',
  'windows-1253',
  'iso-8859-8',
  'windows-1255',
  'windows-1256',
];

/** @throws TableError when the bytes are not text */
export async function guessEncoding(head: Uint8Array): Promise<string> {
  const start = asLatin1(head.subarray(0, 3));
  const mark = MARKS.find(([bytes]) => start.startsWith(bytes));
  if (mark) return mark[1];

  const opening = head.subarray(0, 4096);
  const share = (test: (byte: number, at: number) => boolean): number =>
    opening.filter(test).length / opening.length;
  const evenZeros = share((byte, at) => byte === 0 && at % 2 === 0);
  const oddZeros = share((byte, at) => byte === 0 && at % 2 === 1);
  if (oddZeros > 0.25 && evenZeros < 0.02) return 'utf-16le';
  if (evenZeros > 0.25 && oddZeros < 0.02) return 'utf-16be';
  if (evenZeros + oddZeros > 0 || share((byte) => byte < 9 || (byte > 13 && byte < 26)) > 0.02) {
    throw new TableError(
      'This is not a text table: the file is binary. Export the data as CSV first.',
    );
  }
  return decodes(head, 'utf-8') ? 'utf-8' : guessCodePage(head.subarray(0, 1 << 16));
}

function decodes(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
    return true;
  } catch {
    return false;
  }
}

/** A header's few words are too little for statistics alone, so their shape narrows the field first. */
async function guessCodePage(bytes: Uint8Array): Promise<string> {
  const words = asLatin1(bytes).match(/[@-\xFF]+/g) ?? [];
  const text = words.filter((word) => word.length > 1 && /[\x80-\xFF]/.test(word)).join(' ');
  const highBytes = text.replace(/[^\x80-\xFF]/g, '').length;
  if (highBytes > 3 && highBytes > 0.6 * text.replaceAll(' ', '').length) {
    const { analyse } = await import('chardet');
    const sample = Uint8Array.from(`${text} `.repeat(Math.ceil(400 / text.length)), (letter) =>
      letter.charCodeAt(0),
    );
    const named = analyse(sample).map((match) => match.name.toLowerCase());
    return (
      [...named, ...OTHER_SCRIPTS].find(
        (name) => OTHER_SCRIPTS.includes(name) && decodes(sample, name),
      ) ?? 'windows-1251'
    );
  }
  // These are ł, ą, ż, ś, ź, ť and ľ in Central Europe, and symbols that no Western word has inside.
  return /[a-z\xC0-\xFF][\xB3\xB9\xBF\x9F\x9D\xBE][a-z\xC0-\xFF]|\x9C\xE6/i.test(text)
    ? 'windows-1250'
    : 'windows-1252';
}
