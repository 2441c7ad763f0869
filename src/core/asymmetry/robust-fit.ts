// A mean and a covariance that the faults being sought cannot sway, so that none hides itself.
import { Cholesky } from '../matrix/cholesky';
import { buildMatrix, weightedSum, zeroMatrix, type SquareMatrix } from '../matrix/square-matrix';
import type { Symmetry } from '../symmetry/symmetry';
import { Predictor } from './predictor';
import { clamp, columnOf, median, robustSpread, sum } from '../summaries';

/** A value this many standard deviations from its prediction is a suspect: 1 in 16,000 of a Gaussian. */
export const SUSPECT_FROM = 4;
/** The first fit has no predictions, and clips each value at this many standard deviations. */
const FIRST_CLIP = 3;
/** Gaps take more rounds to fill than suspects take to find. */
const ROUNDS = { complete: 2, withGaps: 6 };
/** A row up to this many times the median squared distance has full weight. */
const FULL_WEIGHT_UP_TO = 2;
/** With this many rows for each variable, the sample counts as much as its symmetric part. */
const ROWS_TO_TRUST = 10;
/** Of a variance. It lets a table with duplicate or summed columns be inverted. */
const RIDGE = 1e-6;
/** Of the rounding step: a least standard deviation, for partners that nearly always agree exactly. */
const ROUNDING_FLOOR = 0.15;
/** Each fold costs an inverse in each round. */
const FOLDS = { most: 10, fewest: 3, work: 1e8 };

/** The rows of one stratum, less its centre and over `scales`, are Gaussian with this precision. */
export interface RowModel {
  readonly centre: Float64Array;
  readonly precision: SquareMatrix;
}

/** A row that is kept for the fit. */
export interface HeldRow {
  readonly values: Float64Array;
  readonly stratum: number;
}

interface Moments {
  weight: number;
  sums: Float64Array;
  /** The lower triangle. */
  products: SquareMatrix;
}

/** At most a quarter of a row's values are suspects, or too little would be left to predict them. */
export function mostSuspects(values: number): number {
  return Math.ceil(values / 4);
}

/**
 * An EM fit in which suspects count as gaps and far rows weigh less, in the spirit of Raymaekers
 * and Rousseeuw's cellwise estimators. Each row is judged by a model of the other folds, so a
 * table of few rows does not look tidier than it is.
 */
export class RobustFit {
  /** One for each orbit, so that scaling keeps the symmetry. */
  readonly scales: Float64Array;
  /** The step to which each variable was rounded, over its scale. */
  readonly steps: Float64Array;
  /** Of each held row. */
  readonly folds: Int32Array;
  private readonly medians: Float64Array[];
  private readonly orbitOf: Int32Array;
  private readonly foldCount: number;
  private models: RowModel[][];

  constructor(
    private readonly symmetry: Symmetry,
    private readonly rows: readonly HeldRow[],
    strata: number,
  ) {
    const { size, orbits } = symmetry;
    const byStratum = Array.from({ length: strata }, (_, g) =>
      rows.filter(({ stratum }) => stratum === g).map(({ values }) => values),
    );
    this.medians = byStratum.map((own) =>
      new Float64Array(size).map((_, j) => median(columnOf(own, j))),
    );
    this.scales = new Float64Array(size);
    this.steps = new Float64Array(size);
    this.orbitOf = new Int32Array(size);
    orbits.forEach((orbit, o) => {
      const deviations = orbit.flatMap((j) =>
        byStratum.flatMap((own, g) => columnOf(own, j).map((x) => x - this.medians[g][j])),
      );
      const scale = robustSpread(deviations) || 1;
      const step = roundingStep(orbit.flatMap((j) => byStratum.map((own) => columnOf(own, j))));
      for (const j of orbit)
        [this.scales[j], this.steps[j], this.orbitOf[j]] = [scale, Math.min(1, step / scale), o];
    });
    const affordable = Math.floor(FOLDS.work / (strata * size ** 3));
    this.foldCount = Math.max(FOLDS.fewest, Math.min(FOLDS.most, affordable));
    this.folds = new Int32Array(rows.length);
    this.models = this.start();
  }

  /** How often `refine` is worth calling. */
  get rounds(): number {
    const hasGaps = this.rows.some(({ values }) => values.includes(NaN));
    return hasGaps ? ROUNDS.withGaps : ROUNDS.complete;
  }

  /** A row that was not held can take any fold. */
  modelFor(stratum: number, fold: number): RowModel {
    return this.models[fold][stratum];
  }

  centre(values: Float64Array, { centre }: Pick<RowModel, 'centre'>, into: Float64Array): void {
    const { scales } = this;
    for (let j = 0; j < into.length; j++) into[j] = (values[j] - centre[j]) / scales[j];
  }

  refine(): void {
    const { size } = this.symmetry;
    const predictor = new Predictor(size);
    const row = new Float64Array(size);
    const judge = ({ values, stratum }: HeldRow, i: number): number => {
      const model = this.modelFor(stratum, this.folds[i]);
      this.centre(values, model, row);
      predictor.load(model.precision, row);
      predictor.setAsideSuspects(SUSPECT_FROM, mostSuspects(size - predictor.asideCount));
      return predictor.distance / Math.max(1, size - predictor.asideCount);
    };
    const usual = FULL_WEIGHT_UP_TO * Math.max(median(this.rows.map(judge)), 1);
    const moments = this.noMoments();
    this.rows.forEach((held, i) => {
      const weight = Math.min(1, usual / judge(held, i));
      const { stratum, values } = held;
      const { centre } = this.modelFor(stratum, this.folds[i]);
      const own = moments[this.folds[i]][stratum];
      const { aside, asideCount, expected } = predictor;
      predictor.predictAside();
      this.centre(values, { centre: this.medians[stratum] }, row);
      for (let a = 0; a < asideCount; a++) {
        const j = aside[a];
        row[j] = expected[a] + (centre[j] - this.medians[stratum][j]) / this.scales[j];
        for (let b = 0; b < asideCount; b++)
          if (aside[b] <= j)
            own.products.data[j * size + aside[b]] += weight * predictor.covarianceOf(a, b);
      }
      // A row too wild for its distance to be measured must not count by its size.
      for (let j = 0; j < size; j++) row[j] = clamp(row[j], FIRST_CLIP ** 2 / Math.sqrt(weight));
      accumulate(own, row, weight);
    });
    this.models = this.modelsOf(moments);
  }

  /** Rows are dealt into folds by their size, so that neither their order nor their units matter. */
  private start(): RowModel[][] {
    const clipped = this.rows.map(({ values, stratum }) =>
      values.map((x, j) => clamp((x - this.medians[stratum][j]) / this.scales[j], FIRST_CLIP) || 0),
    );
    const sizes = clipped.map((row) => Math.fround(row.reduce((total, x) => total + x * x, 0)));
    const moments = this.noMoments();
    [...sizes.keys()]
      .sort((a, b) => this.rows[a].stratum - this.rows[b].stratum || sizes[a] - sizes[b])
      .forEach((i, rank) => {
        this.folds[i] = rank % this.foldCount;
        accumulate(moments[this.folds[i]][this.rows[i].stratum], clipped[i], 1);
      });
    return this.modelsOf(moments);
  }

  private noMoments(): Moments[][] {
    const { size } = this.symmetry;
    return Array.from({ length: this.foldCount }, () =>
      this.medians.map(() => ({
        weight: 0,
        sums: new Float64Array(size),
        products: zeroMatrix(size),
      })),
    );
  }

  private modelsOf(moments: Moments[][]): RowModel[][] {
    const { size } = this.symmetry;
    return moments.map((_, fold) => {
      const others = moments.filter((__, other) => other !== fold);
      const strata = this.medians.map((__, g) => scatterOf(others.map((each) => each[g])));
      const total = Math.max(1, sum(strata.map(({ freedom }) => freedom)));
      const pooled = weightedSum(strata.map(({ scatter }) => [1 / total, scatter]));
      return strata.map(({ means, scatter, freedom }, g) => {
        // A small stratum borrows as many rows as there are variables from the others.
        const borrowed = Math.max(1e-9, Math.min(size, total - freedom));
        const rows = freedom + borrowed;
        const covariance = weightedSum([
          [1 / rows, scatter],
          [borrowed / rows, pooled],
        ]);
        return {
          centre: means.map((value, j) => this.medians[g][j] + value * this.scales[j]),
          precision: this.precisionOf(covariance, rows),
        };
      });
    });
  }

  /** With few rows, all rests on the symmetry, and what joins one orbit to another is shrunk. */
  private precisionOf(sample: SquareMatrix, rows: number): SquareMatrix {
    const { symmetry, orbitOf, steps } = this;
    const { size } = symmetry;
    const trust = rows / (rows + ROWS_TO_TRUST * size);
    const { data } = weightedSum([
      [trust, sample],
      [1 - trust, symmetry.project(sample)],
    ]);
    const kept = rows / (rows + (2 * symmetry.parameters) / (size + 1));
    // An orbit with more variables than rows to fit it by is shrunk within itself too.
    const keptWithin = symmetry.orbits.map(({ length }) => (length > rows ? kept : 1));
    for (let ridge = RIDGE; ; ridge *= 100) {
      const factor = Cholesky.of(
        buildMatrix(size, (i, j) => {
          const entry = data[i * size + j];
          if (i === j) return entry + ridge * (1 + entry) + (ROUNDING_FLOOR * steps[i]) ** 2;
          return entry * (orbitOf[i] === orbitOf[j] ? keptWithin[orbitOf[i]] : kept);
        }),
      );
      if (factor) return factor.inverse();
      if (ridge > 1) throw new Error('The robust covariance is not positive definite.');
    }
  }
}

function accumulate(moments: Moments, row: Float64Array, weight: number): void {
  const { sums, products } = moments;
  const { size, data } = products;
  moments.weight += weight;
  for (let i = 0; i < size; i++) {
    const weighted = weight * row[i];
    sums[i] += weighted;
    for (let j = 0; j <= i; j++) data[i * size + j] += weighted * row[j];
  }
}

function scatterOf(parts: Moments[]): {
  means: Float64Array;
  scatter: SquareMatrix;
  freedom: number;
} {
  const weight = sum(parts.map((part) => part.weight));
  const { size, data } = weightedSum(parts.map(({ products }) => [1, products]));
  const means = parts[0].sums.map((_, j) => sum(parts.map(({ sums }) => sums[j])) / (weight || 1));
  const scatter = buildMatrix(
    size,
    (i, j) => data[Math.max(i, j) * size + Math.min(i, j)] - weight * means[i] * means[j],
  );
  return { means, scatter, freedom: Math.max(0, weight - 1) };
}

/** The least gap between two values of a column, in the median over the columns that have two. */
function roundingStep(columns: number[][]): number {
  const gaps = columns.map((column) => {
    const sorted = Float64Array.from(column).sort();
    let least = Infinity;
    for (let k = 1; k < sorted.length; k++)
      if (sorted[k] > sorted[k - 1]) least = Math.min(least, sorted[k] - sorted[k - 1]);
    return least;
  });
  return median(gaps.filter(Number.isFinite));
}
