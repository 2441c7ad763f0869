// hyparquet trusts the lengths in a file. These checks keep a damaged one from filling the memory or never ending.
import { readVarInt } from 'hyparquet/src/thrift.js';
import { damaged, viewOf } from '../../bytes/byte-source';
import { TableError } from '../../notices';

/** Writers pad the last run to a whole block of their own size. */
const MOST_PADDING = 1 << 16;

export const damagedParquet = (): TableError => damaged('Parquet file');

/** Whatever the library throws at the file's bytes means that they are damaged. */
export function decoding<Value>(step: () => Value): Value {
  try {
    return step();
  } catch (error) {
    throw error instanceof TableError ? error : damagedParquet();
  }
}

/** A negative length would take a plain reader back to where it has been. */
export class ForwardReader {
  readonly view: DataView;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.view = viewOf(bytes);
  }

  get offset(): number {
    return this.at;
  }

  set offset(next: number) {
    if (next < this.at) throw damagedParquet();
    this.at = next;
  }
}

/** Of values in the hybrid of run lengths and packed bits. @throws TableError at a run far longer than the page */
export function checkRuns(bytes: Uint8Array, bitWidth: number, count: number): void {
  const reader = { view: viewOf(bytes), offset: 0 };
  if (bitWidth > 32) throw damagedParquet();
  for (let seen = 0; seen < count && reader.offset < bytes.length;) {
    const header = readVarInt(reader) >>> 0;
    const [isPacked, length] = [header % 2 === 1, header >>> 1];
    seen += isPacked ? 8 * length : length;
    reader.offset += isPacked ? length * bitWidth : Math.ceil(bitWidth / 8);
    if (seen > count + MOST_PADDING) throw damagedParquet();
  }
}
