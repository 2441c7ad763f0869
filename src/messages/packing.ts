// As JSON, a matrix of 1,000 variables is 20 MB and takes seconds to reach a webview. VS Code passes
// typed arrays on as bytes, so a large symmetric matrix travels as its lower triangle.

const SMALLEST_PACKED = 32;

function isLargeSymmetric(rows: unknown[]): rows is number[][] {
  const isRow = (row: unknown): row is number[] => Array.isArray(row) && row.length === rows.length;
  return (
    rows.length >= SMALLEST_PACKED &&
    rows.every(isRow) &&
    rows.every((row, i) =>
      row.every((entry, j) => typeof entry === 'number' && entry === rows[j][i]),
    )
  );
}

function mapMembers(value: unknown, convert: (member: unknown) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(convert);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, convert(member)]));
}

export function pack(value: unknown): unknown {
  if (!Array.isArray(value) || !isLargeSymmetric(value)) return mapMembers(value, pack);
  const triangle = new Float64Array((value.length * (value.length + 1)) / 2);
  value.forEach((row, i) => triangle.set(row.slice(0, i + 1), (i * (i + 1)) / 2));
  return triangle;
}

export function unpack(value: unknown): unknown {
  // Not `instanceof`: the array was made in the frame around the page.
  if (!ArrayBuffer.isView(value)) return mapMembers(value, unpack);
  const triangle = value as Float64Array;
  const size = Math.floor(Math.sqrt(2 * triangle.length));
  return Array.from({ length: size }, (_, i) => {
    const row = new Array<number>(size);
    for (let j = 0; j < size; j++)
      row[j] = triangle[j < i ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i];
    return row;
  });
}
