import { buildMatrix, dot, inner, zeroMatrix, type SquareMatrix } from '../matrix/square-matrix';

/** The correlation between two partners' sums. On real tables it runs from 0.3 to 0.95. */
const CLOSENESS = 0.6;
/** Fewer variables give no scale to compare with, and with more the two products cost too much. */
const [FEWEST, MOST] = [20, 200];
const ROUNDING = 1e-9;

/**
 * The log odds that x may go to y, by the sums over their closed walks of 2 to 6 steps. No change
 * of signs alters those, so they guide a signed map before its anchors can.
 */
export function closedWalkOdds(matrix: SquareMatrix): SquareMatrix {
  const { size } = matrix;
  if (size < FEWEST || size > MOST) return zeroMatrix(size);
  const sums = standardisedSums(matrix);
  return buildMatrix(size, (x, y) => {
    let [squares, products] = [0, 0];
    for (const sum of sums) {
      squares += sum[x] ** 2 + sum[y] ** 2;
      products += 2 * sum[x] * sum[y];
    }
    // A variable is exactly like itself, and like those that it is known to go to, which tells nothing.
    if (squares - products < ROUNDING) return 0;
    return (CLOSENESS * (products - CLOSENESS * squares)) / (2 * (1 - CLOSENESS ** 2));
  });
}

/** For each length of walk, what its sums add to the diagonal and to the shorter walks', at unit variance. */
function standardisedSums({ size, data }: SquareMatrix): Float64Array[] {
  const entry = (a: SquareMatrix, b: SquareMatrix, x: number, y: number): number =>
    dot(a.data, x * size, b.data, y * size, size);
  const column = (value: (x: number) => number): Float64Array =>
    new Float64Array(size).map((_, x) => value(x));
  const once = buildMatrix(size, (x, y) => (x === y ? 0 : data[x * size + y]));
  const twice = buildMatrix(size, (x, y) => entry(once, once, x, y));
  const thrice = buildMatrix(size, (x, y) => entry(twice, once, x, y));
  const basis: Float64Array[] = [];
  const add = (values: Float64Array): Float64Array[] => {
    const rest = basis.reduce((own, other) => {
      const slope = inner(own, other) / size;
      return own.map((value, x) => value - slope * other[x]);
    }, values);
    const squares = inner(rest, rest);
    if (squares <= ROUNDING * inner(values, values)) return [];
    basis.push(rest.map((value) => value * Math.sqrt(size / squares)));
    return basis.slice(-1);
  };
  add(column(() => 1));
  add(column((x) => data[x * size + x]));
  const halves = [
    [once, once],
    [once, twice],
    [twice, twice],
    [twice, thrice],
    [thrice, thrice],
  ];
  return halves.flatMap(([out, back]) => add(column((x) => entry(out, back, x, x))));
}
