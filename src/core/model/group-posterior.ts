import gammaln from '@stdlib/math-base-special-gammaln';
import { InputError } from '../input-error';
import type { Symmetry } from '../symmetry/symmetry';
import { rounded } from '../wording';
import { posteriorScale, priorScale } from './prior';
import type { Problem } from './problem';
import { degreesOfFreedom } from './sample';

/** The prior is proper only where δ is above this, which nears 2 as the group grows. */
function leastDelta(symmetry: Symmetry): number {
  return 2 - 2 / Math.max(...symmetry.blocks.forms.map((form) => form.multiplicity));
}

/** @throws InputError if δ leaves the prior improper under this symmetry */
export function checkProper({ prior }: Problem, symmetry: Symmetry): void {
  const least = leastDelta(symmetry);
  if (prior.delta > least) return;
  throw new InputError(
    `With δ = ${prior.delta} the prior is improper under this symmetry, so it has no score. ` +
      `Use a δ (--delta) above ${rounded(least)}; any of 2 or more suits every symmetry.`,
  );
}

/**
 * The paper's score, log I(δ + ν, D + U) − log I(δ, D), for any group. Not finite where the prior
 * is improper, or rounding makes a block singular.
 */
export function logPosteriorOf({ sample, prior }: Problem, symmetry: Symmetry): number {
  if (prior.delta <= leastDelta(symmetry)) return NaN;
  const { blocks } = symmetry;
  let total = 0;
  for (const stratum of sample.strata) {
    const nu = degreesOfFreedom(stratum.n, sample.zeroMean);
    const scale = priorScale(prior, stratum);
    const before =
      typeof scale === 'number'
        ? blocks.forms.map(({ rank, count }) => count * rank * Math.log(scale))
        : blocks.logDeterminants(scale);
    const after = blocks.logDeterminants(posteriorScale(prior, stratum, sample.zeroMean));
    blocks.forms.forEach(({ rank, field, multiplicity, count }, b) => {
      const lambda = (multiplicity * (prior.delta - 2) + (rank - 1) * field) / 2 + 1;
      const step = (multiplicity * nu) / 2;
      // The 2 is that of D/2 and (D + U)/2.
      total += count * rank * step * Math.log(2 / multiplicity);
      for (let j = 0; j < rank; j++) {
        const shape = lambda - (j * field) / 2;
        total += count * (gammaln(shape + step) - gammaln(shape));
      }
      total += lambda * before[b] - (lambda + step) * after[b];
    });
  }
  return total;
}
