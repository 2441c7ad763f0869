// As JSON or as a structured clone, a matrix of 1,000 variables takes seconds to pass on. Typed
// arrays go as bytes: from the engine to the extension, on to the webview, and to disk.

const SMALLEST_PACKED = 32;

interface PackedMatrix {
  packedRows: number;
  /** Row by row; only the lower triangle, if the matrix is symmetric. */
  entries: Float64Array;
}

/** No result is ever changed, so a matrix that is passed on again is packed only once. */
const packed = new WeakMap<unknown[], PackedMatrix>();

function isLargeSquare(rows: unknown[]): rows is number[][] {
  return (
    rows.length >= SMALLEST_PACKED &&
    rows.every(
      (row) =>
        Array.isArray(row) &&
        row.length === rows.length &&
        row.every((entry) => typeof entry === 'number'),
    )
  );
}

function packMatrix(rows: number[][]): PackedMatrix {
  const size = rows.length;
  const isSymmetric = rows.every((row, i) => {
    for (let j = 0; j < i; j++) if (row[j] !== rows[j][i]) return false;
    return true;
  });
  const entries = new Float64Array(isSymmetric ? (size * (size + 1)) / 2 : size * size);
  rows.forEach((row, i) => {
    if (isSymmetric) entries.set(row.slice(0, i + 1), (i * (i + 1)) / 2);
    else entries.set(row, i * size);
  });
  return { packedRows: size, entries };
}

function unpackMatrix({ packedRows: size, entries }: PackedMatrix): number[][] {
  const isTriangle = entries.length < size * size;
  const rows = Array.from({ length: size }, (_, i) => {
    const row = new Array<number>(size);
    for (let j = 0; j < size; j++) {
      if (!isTriangle) row[j] = entries[i * size + j];
      else row[j] = entries[j < i ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i];
    }
    return row;
  });
  // A view of a whole message would take all of that along, since VS Code sends the buffer.
  const isView = entries.byteLength < entries.buffer.byteLength;
  packed.set(rows, { packedRows: size, entries: isView ? entries.slice() : entries });
  return rows;
}

function mapMembers(value: unknown, convert: (member: unknown) => unknown): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map(convert);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, convert(member)]));
}

export function pack(value: unknown): unknown {
  if (!Array.isArray(value)) return mapMembers(value, pack);
  if (!packed.has(value) && isLargeSquare(value)) packed.set(value, packMatrix(value));
  return packed.get(value) ?? value.map(pack);
}

export function unpack(value: unknown): unknown {
  const isPacked = typeof value === 'object' && value !== null && 'packedRows' in value;
  return isPacked ? unpackMatrix(value as PackedMatrix) : mapMembers(value, unpack);
}
