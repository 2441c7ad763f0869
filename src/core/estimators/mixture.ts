import { Cholesky } from '../matrix/cholesky';
import {
  dot,
  inner,
  traceOfProduct,
  weightedSum,
  zeroMatrix,
  type SquareMatrix,
} from '../matrix/square-matrix';

/** Of the log-likelihood of all the rows together: a gain that no test could tell from none. */
const TOLERANCE = 0.02;
const MOST_HALVINGS = 12;
const SWEEPS = 300;
/** Two matrices whose difference bends the likelihood this little are one, but for rounding. */
const ALIKE = 1e-12;
/** The curvature only steers, so it is taken from this many rows over p², and at least four. */
const CURVATURE_WORK = 1e5;

/** Matrices to mix, and rows that took no part in them. */
export class Trial {
  /** No more than p rows, with the scatter of all. */
  private readonly summary: readonly Float64Array[];
  private readonly steering: readonly Float64Array[];

  constructor(
    readonly matrices: readonly SquareMatrix[],
    readonly rows: readonly Float64Array[],
  ) {
    const { size } = matrices[0];
    const lower = rows.length > size ? Cholesky.of(scatterOf(rows))?.lower : undefined;
    this.summary = lower
      ? Array.from({ length: size }, (_, j) => rows[0].map((_, i) => lower.data[i * size + j]))
      : rows;
    const stride = Math.ceil(rows.length / Math.max(4, CURVATURE_WORK / size ** 2));
    this.steering = rows.filter((_, k) => k % stride === 0);
  }

  /** The rows' log-likelihood under the mixture, up to a constant, and a way to its derivatives. */
  at(weights: readonly number[]): { value: number; addSlopes?: (to: Slopes) => void } {
    const factor = Cholesky.of(mix(weights, this.matrices));
    if (!factor) return { value: -Infinity };
    const solved = this.summary.map((row) => factor.solve(row));
    const squares = solved.reduce((sum, u, k) => sum + inner(u, this.summary[k]), 0);
    return {
      value: -(this.rows.length * factor.logDeterminant() + squares) / 2,
      addSlopes: (to) => this.addSlopes(factor, solved, to),
    };
  }

  private addSlopes(factor: Cholesky, solved: Float64Array[], to: Slopes): void {
    const { matrices, rows, steering } = this;
    const residual = weightedSum([
      [0.5, scatterOf(solved)],
      [-rows.length / 2, factor.inverse()],
    ]);
    matrices.forEach((matrix, k) => (to.gradient[k] += traceOfProduct(matrix, residual)));
    const share = rows.length / steering.length / 2;
    for (const row of steering) {
      const u = factor.solve(row);
      const images = matrices.map(({ size, data }) =>
        u.map((_, i) => dot(data, i * size, u, 0, size)),
      );
      images.forEach((image, k) => {
        const back = factor.solve(image);
        images.forEach((other, l) => (to.curvature[k][l] += share * inner(back, other)));
      });
    }
  }
}

interface Slopes {
  gradient: number[];
  curvature: number[][];
}

export function mix(weights: readonly number[], matrices: readonly SquareMatrix[]): SquareMatrix {
  return weightedSum(matrices.map((matrix, k) => [weights[k], matrix]));
}

/**
 * The weights under which the trials' rows are likeliest, with the start's sum and none below its floor.
 * It takes Newton steps with the average information, which needs no product of matrices.
 */
export function fitMixture(
  trials: readonly Trial[],
  start: readonly number[],
  floors: readonly number[],
  mayStep: (stepsTaken: number) => boolean,
): readonly number[] {
  const evaluate = (at: readonly number[]): { value: number; parts: ReturnType<Trial['at']>[] } => {
    const parts = trials.map((trial) => trial.at(at));
    return { value: parts.reduce((sum, part) => sum + part.value, 0), parts };
  };
  let weights = start;
  let here: ReturnType<typeof evaluate> | undefined;
  for (let step = 0; mayStep(step); step++) {
    here ??= evaluate(weights);
    const zeros = (): number[] => start.map(() => 0);
    const slopes = { gradient: zeros(), curvature: start.map(zeros) };
    for (const part of here.parts) part.addSlopes?.(slopes);
    const [from, before] = [weights, here.value];
    const move = newtonStep(
      slopes,
      from.map((weight, k) => floors[k] - weight),
    );
    for (let halvings = 0; halvings < MOST_HALVINGS && weights === from; halvings++) {
      const next = from.map((weight, k) => Math.max(floors[k], weight + move[k] / 2 ** halvings));
      const there = evaluate(next);
      if (there.value > before) [weights, here] = [next, there];
      else if (!mayStep(step)) break;
    }
    if (!(here.value - before > TOLERANCE)) break;
  }
  return weights;
}

/** The top of the quadratic within the bounds, by shifting weight within one pair at a time. */
function newtonStep({ gradient, curvature }: Slopes, least: readonly number[]): number[] {
  const move = gradient.map(() => 0);
  const slopes = [...gradient];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let k = 0; k < move.length; k++) {
      for (let l = 0; l < k; l++) {
        const bend = curvature[k][k] + curvature[l][l] - 2 * curvature[k][l];
        if (!(bend > ALIKE * curvature[k][k])) continue;
        const free = (slopes[k] - slopes[l]) / bend;
        const shift = Math.min(move[l] - least[l], Math.max(least[k] - move[k], free));
        if (shift === 0) continue;
        move[k] += shift;
        move[l] -= shift;
        curvature.forEach((row, j) => (slopes[j] -= shift * (row[k] - row[l])));
      }
    }
  }
  return move;
}

function scatterOf(rows: readonly Float64Array[]): SquareMatrix {
  const scatter = zeroMatrix(rows[0].length);
  const { size, data } = scatter;
  for (const row of rows)
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) data[i * size + j] += row[i] * row[j];
  return scatter;
}
