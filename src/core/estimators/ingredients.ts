import { correlation, scaleVariables } from '../matrix/correlation';
import {
  buildMatrix,
  diagonal,
  dot,
  meanDiagonal,
  scaled,
  weightedSum,
  type SquareMatrix,
} from '../matrix/square-matrix';
import type { Stratum } from '../model/sample';
import { exchangeWithin } from '../symmetry/parts';
import { Symmetry } from '../symmetry/symmetry';
import type { POOLED, TARGETS } from './methods';

/** One way to pool the sample covariance. The recommended estimate is a weighted mean of such. */
export interface Ingredient {
  readonly target: (typeof TARGETS)[number];
  readonly pools: (typeof POOLED)[number];
}

/** What a search offers to lean towards. Where it has no such candidate, the finding stands in. */
export interface Leads<Group = Symmetry> {
  readonly finding: Group;
  /** What the variables' names suggest. */
  readonly names?: Group;
  readonly candidates: readonly Group[];
}

/** The sample itself, which comes first in every list; its variances alone; and their mean alone. */
const SHRINKAGE: readonly Ingredient[] = [
  { target: 'none', pools: 'covariances' },
  { target: 'none', pools: 'variances' },
  { target: 'all', pools: 'variances' },
];

/** Gives back to the leading components what is shrunk away where variables outnumber rows. */
const FACTORS: Ingredient = { target: 'none', pools: 'factors' };
/** With fewer, those components are mostly noise. */
const ROWS_FOR_FACTORS = 20;

/** Pooling only the correlations suits a symmetry that holds up to each variable's scale. */
function towards(target: Ingredient['target']): Ingredient[] {
  return [
    { target, pools: 'covariances' },
    { target, pools: 'correlations' },
  ];
}

/** Those that owe nothing to a symmetry. Equal correlations are among them, unless that is the finding. */
export function plainIngredients({ finding }: Leads, rows: number): Ingredient[] {
  return [
    ...SHRINKAGE,
    ...(rows >= ROWS_FOR_FACTORS && rows <= finding.size ? [FACTORS] : []),
    ...(isFullyExchangeable(finding) ? [] : towards('all')),
  ];
}

export function symmetricIngredients({ finding, names, candidates }: Leads): Ingredient[] {
  if (finding.generators.length === 0) return [];
  return [
    ...towards('finding'),
    { target: 'finding', pools: 'variances' },
    ...(isFullyExchangeable(finding) ? towards('all') : []),
    ...(names ? towards('names') : []),
    ...(candidates.length > 0 ? towards('candidates') : []),
  ];
}

export function isFullyExchangeable({ orbits, parameters }: Symmetry): boolean {
  return orbits.length === 1 && parameters <= 2;
}

/** For each stratum, the matrix of each ingredient. */
export function prepare(
  ingredients: readonly Ingredient[],
  strata: readonly Stratum[],
  { finding, names = finding, candidates }: Leads,
): SquareMatrix[][] {
  const { size } = finding;
  const groups: Record<Ingredient['target'], readonly Symmetry[]> = {
    none: [],
    finding: [finding],
    names: [names],
    candidates: candidates.length > 0 ? candidates : [finding],
    all: [new Symmetry(exchangeWithin([[...Array(size).keys()]], size), size)],
  };
  const pool = (matrix: SquareMatrix, over: readonly Symmetry[]): SquareMatrix =>
    over.length === 0
      ? matrix
      : weightedSum(over.map((group) => [1 / over.length, group.project(matrix)]));
  return strata.map((stratum) => {
    const covariance = withoutConstants(stratum);
    const variances = diagonal(covariance);
    const correlations = correlation(covariance);
    const uncorrelated = buildMatrix(size, (i, j) => (i === j ? variances[i] : 0));
    return ingredients.map(({ target, pools }) => {
      if (pools === 'covariances') return pool(covariance, groups[target]);
      if (pools === 'variances') return pool(uncorrelated, groups[target]);
      const standardised = pools === 'factors' ? squared(correlations) : correlations;
      return scaleVariables(pool(standardised, groups[target]), variances.map(Math.sqrt));
    });
  });
}

/** A variable that has not varied yet may: it is given what one row of the least varied other would add. */
function withoutConstants({ n, covariance }: Stratum): SquareMatrix {
  const { size, data } = covariance;
  const varying = diagonal(covariance).filter((variance) => variance > 0);
  if (varying.length === size) return covariance;
  const slight = (varying.length > 0 ? Math.min(...varying) : 1) / n;
  return buildMatrix(size, (i, j) => data[i * size + j] || (i === j ? slight : 0));
}

/** R², with a mean diagonal of 1. */
function squared({ size, data }: SquareMatrix): SquareMatrix {
  const square = buildMatrix(size, (i, j) => dot(data, i * size, data, j * size, size));
  return scaled(square, 1 / meanDiagonal(square));
}
