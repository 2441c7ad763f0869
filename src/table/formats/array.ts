// A program's own rows of numbers.
import { viewOf, type ArrayShape, type ByteSource } from '../bytes/byte-source';
import type { DeclaredSource } from '../records/records';
import { StoredRecord } from '../records/stored-record';

const BYTES = Float64Array.BYTES_PER_ELEMENT;
const VALUES_BETWEEN_PAUSES = 1 << 16;

export async function arraySource(
  file: ByteSource,
  { columns, names }: ArrayShape,
): Promise<DeclaredSource> {
  const view = viewOf(await file.slice(0, file.size));
  return {
    origin: { format: 'array', encoding: 'utf-8', delimiter: 'none' },
    declared: {
      names: names ?? new Array<string>(columns).fill(''),
      headerLine: names ? 0 : null,
      firstDataLine: 1,
      reasons: new Map(),
      isWhole: true,
    },
    async scan(sink) {
      const record = new StoredRecord(0, new Array<number>(columns).fill(NaN));
      const rowsBetweenPauses = Math.ceil(VALUES_BETWEEN_PAUSES / columns);
      for (let at = 0; at < file.size && !sink.isDone;) {
        for (let k = 0; k < columns; k++, at += BYTES) record.cells[k] = view.getFloat64(at, true);
        if (++record.line % rowsBetweenPauses === 0) await file.pause?.();
        sink.take(record);
      }
    },
  };
}
