import type { MovedOrbit } from './components';
import { Predictor } from './predictor';
import {
  mostSuspects,
  SUSPECT_FROM,
  type HeldRow,
  type RobustFit,
  type RowModel,
} from './robust-fit';
import { clamp, mean, median, sum } from '../summaries';

/** A row's own scatter counts beside this many values of the usual scatter. */
const ROW_PRIOR = 10;
/** A row that is wrong throughout must not excuse itself: its scatter counts up to this multiple. */
const NOISIEST_ROW = 2.5;
/** An orbit's own scatter counts beside this many values of the usual scatter. */
const ORBIT_PRIOR = 100;
/** No value is held to less than this share of the model's standard deviation. */
const QUIETEST = 0.4;
/** A trend is shrunk to nothing unless it is this many times its own variance, when squared. */
const TREND_SHRINKAGE = 2;
/** E|Z| of a standard Gaussian. */
const MEAN_SIZE = Math.sqrt(2 / Math.PI);

/**
 * Scores each value by how far it is from what the rest of its row predicts, in standard
 * deviations. Real scatter is not even, so the standard deviation follows the row's other values,
 * the orbit, and the size of the expected value.
 */
export class CellScorer {
  /** Of the row that was last scored. NaN for a gap, and for a variable that has no partner. */
  readonly scores: Float64Array;
  /** Those of its variables that are worth listing: its suspects, or else the worst. */
  readonly listed: number[] = [];
  /** Its squared distance and the log determinant for its gaps, before any suspect was set aside. */
  readonly whole = { distance: 0, logDeterminant: 0, values: 0 };
  private readonly predictor: Predictor;
  private readonly row: Float64Array;
  private readonly predicted: Float64Array;
  private readonly moved: Int32Array;
  private readonly factors: Float64Array;
  private readonly trends: Float64Array;
  private usualDistance = 1;

  constructor(
    private readonly fit: RobustFit,
    private readonly orbits: readonly MovedOrbit[],
  ) {
    const size = fit.scales.length;
    this.predictor = new Predictor(size);
    this.scores = new Float64Array(size).fill(NaN);
    this.row = new Float64Array(size);
    this.predicted = new Float64Array(size);
    this.moved = Int32Array.from(orbits.flatMap(({ variables }) => variables));
    this.factors = new Float64Array(size).fill(1);
    this.trends = new Float64Array(size);
  }

  /** Learns the scatter from the rows of the fit. @returns all their scores */
  calibrate(rows: readonly HeldRow[]): number[] {
    const { fit, predictor, scores } = this;
    const each = <T>(take: () => T): T[] =>
      rows.map(({ values, stratum }, i) => {
        this.score(values, fit.modelFor(stratum, fit.folds[i]));
        return take();
      });
    const distances = each(
      () => predictor.distance / Math.max(1, scores.length - predictor.asideCount),
    );
    this.usualDistance = Math.max(median(distances), QUIETEST ** 2);
    const seen = each(() => ({ scores: scores.slice(), levels: this.predicted.map(levelOf) }));
    for (const { variables, signs } of this.orbits) {
      const [sizes, levels]: number[][] = [[], []];
      for (const row of seen)
        variables.forEach((j, k) => {
          if (Number.isNaN(row.scores[j])) return;
          sizes.push(row.scores[j]);
          levels.push(signs[k] * row.levels[j]);
        });
      const { factor, trend } = fitScatter(sizes, levels);
      variables.forEach((j, k) => ([this.factors[j], this.trends[j]] = [factor, signs[k] * trend]));
    }
    return each(() => Array.from(scores).filter((score) => !Number.isNaN(score))).flat();
  }

  score(values: Float64Array, model: RowModel): void {
    const { predictor, row, scores, predicted, moved, listed, whole } = this;
    const { gradient, diagonal, aside, isAside } = predictor;
    this.fit.centre(values, model, row);
    predictor.load(model.precision, row);
    const gaps = predictor.asideCount;
    whole.values = row.length - gaps;
    whole.distance = predictor.distance;
    whole.logDeterminant = predictor.logDeterminant;
    const suspects = predictor.setAsideSuspects(SUSPECT_FROM, mostSuspects(whole.values));
    const total = predictor.distance + suspects * SUSPECT_FROM ** 2;
    let worst = -1;
    for (const j of moved) {
      if (isAside[j]) {
        scores[j] = NaN;
        continue;
      }
      const miss = gradient[j] / diagonal[j];
      predicted[j] = row[j] - miss;
      scores[j] = this.scoreOf(j, 1 / diagonal[j], total - miss * gradient[j]);
      if (worst < 0 || scores[j] > scores[worst]) worst = j;
    }
    listed.length = 0;
    if (suspects > 0) predictor.predictAside();
    for (let a = gaps; a < gaps + suspects; a++) {
      const j = aside[a];
      if (!moved.includes(j)) continue;
      predicted[j] = predictor.expected[a];
      scores[j] = this.scoreOf(j, predictor.covarianceOf(a, a), total - SUSPECT_FROM ** 2);
      listed.push(j);
    }
    if (listed.length === 0 && worst >= 0) listed.push(worst);
  }

  /** What the rest of the last row predicts, in the sample's units. */
  expected(variable: number, { centre }: RowModel): number {
    return centre[variable] + this.predicted[variable] * this.fit.scales[variable];
  }

  /** The squared distance of the last row, if its suspects are wrong values. */
  get distanceIfMended(): number {
    const { predictor, whole, row } = this;
    return (
      predictor.distance + (whole.values - row.length + predictor.asideCount) * SUSPECT_FROM ** 2
    );
  }

  /** @param others the squared distance of the row's other values */
  private scoreOf(j: number, variance: number, others: number): number {
    const predicted = this.predicted[j];
    const trend = this.trends[j];
    const ofRow =
      (ROW_PRIOR + Math.max(0, others) / this.usualDistance) / (ROW_PRIOR + this.whole.values - 1);
    const ofOrbit =
      trend === 0 ? this.factors[j] : this.factors[j] * Math.exp(trend * levelOf(predicted));
    const spread =
      Math.sqrt(variance * Math.min(ofRow, NOISIEST_ROW ** 2)) * Math.max(ofOrbit, QUIETEST);
    // Rounding alone can put a value half a step from the truth.
    return Math.abs(this.row[j] - predicted) / Math.hypot(spread, this.fit.steps[j] / 2);
  }
}

/** asinh: linear near the centre, and a logarithm far out, where errors grow in proportion. */
function levelOf(predicted: number): number {
  const size = Math.abs(predicted);
  return Math.sign(predicted) * Math.log(size + Math.sqrt(size * size + 1));
}

/** Fits E[size] = factor · exp(trend · level) by scoring steps, with suspects clipped, and shrinks both. */
function fitScatter(sizes: number[], levels: number[]): { factor: number; trend: number } {
  const centre = mean(levels);
  const spread = sum(levels.map((level) => (level - centre) ** 2));
  const ratios = (trend: number, factor: number): number[] =>
    sizes.map(
      (size, k) =>
        clamp(size / (factor * Math.exp(trend * (levels[k] - centre))), SUSPECT_FROM) / MEAN_SIZE,
    );
  let [trend, factor, variance] = [0, 1, 0];
  for (let step = 0; step < 4 && spread > 0; step++) {
    const own = ratios(trend, factor);
    const level = mean(own);
    if (level === 0) break;
    trend = clamp(
      trend + sum(own.map((ratio, k) => ratio * (levels[k] - centre))) / level / spread,
      1,
    );
    factor *= level;
    variance = mean(own.map((ratio) => (ratio / level - 1) ** 2)) / spread;
  }
  trend *= Math.max(0, 1 - (TREND_SHRINKAGE * variance) / (trend * trend || 1));
  const shrunk = factor ** (sizes.length / (sizes.length + ORBIT_PRIOR));
  return { factor: shrunk * Math.exp(-trend * centre), trend };
}
