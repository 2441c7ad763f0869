import { Cholesky } from '../matrix/cholesky';
import type { Permutation } from '../permutation/permutation';
import { likelihoodAtMaximum, type Likelihood } from './fit';
import { averageOverClasses, colourClasses } from './projection';
import type { Sample } from './sample';

export interface JointSymmetry extends Likelihood {
  /** The sets of variables that the group mixes, fixed points included. */
  orbits: number[][];
  /** The model is that of every reordering within the orbits. */
  isExchangeable: boolean;
}

/** The model of the group that the permutations generate together, which need not be cyclic. */
export function jointSymmetry(sample: Sample, generators: readonly Permutation[]): JointSymmetry {
  const size = sample.variables.length;
  const classes = colourClasses(generators);
  const byClass = new Map<number, number[]>();
  for (let i = 0; i < size; i++) {
    const colour = classes.classOf[i * size + i];
    byClass.set(colour, [...(byClass.get(colour) ?? []), i]);
  }
  const orbits = [...byClass.values()];
  const logDeterminants = sample.strata.map(
    ({ covariance }) =>
      Cholesky.of(averageOverClasses(covariance, classes))?.logDeterminant() ?? -Infinity,
  );
  const fewestClasses =
    (orbits.length * (orbits.length + 1)) / 2 + orbits.filter((orbit) => orbit.length > 1).length;
  return {
    orbits,
    isExchangeable: classes.count === fewestClasses,
    ...likelihoodAtMaximum(sample, logDeterminants, classes.count),
  };
}
