import {
  agreement,
  consistency,
  isExchangeable,
  meanSquaresOf,
} from '../../core/asymmetry/agreement';
import { isNegated, movedOrbits, type MovedOrbit } from '../../core/asymmetry/components';
import { CHANCE } from '../../core/asymmetry/inspection';
import type { OrbitMeans } from '../../core/asymmetry/orbit-means';
import { pooledCovariance, totalFreedom, totalRows, type Sample } from '../../core/model/sample';
import type { Symmetry } from '../../core/symmetry/symmetry';
import type { AsymmetryReport } from '../result';

type OrbitReport = AsymmetryReport['orbits'][number];
export type UnknownOffsets = NonNullable<AsymmetryReport['checked']>['unknownOffsets'];

/** @param tallies one for each orbit that moves */
export function reportOrbits(
  symmetry: Symmetry,
  tallies: readonly OrbitMeans[],
  unknown: UnknownOffsets,
): OrbitReport[] {
  const orbits = movedOrbits(symmetry);
  const sets = orbits.map((orbit) => comparableSets(orbit, unknown));
  const tested = sets.filter(({ length }) => length > 0).length;
  return orbits.map((orbit, o) => {
    const tally = tallies[o];
    const means = tally.compare(sets[o], CHANCE / tested);
    const squares = isExchangeable(orbit, symmetry.colouring)
      ? tally.meanSquares(sets[o].length === 1)
      : undefined;
    return {
      ...membersOf(orbit),
      rows: tally.rows,
      effectiveRows: means?.effectiveRows,
      meanDifferences: means?.differences ?? [],
      meansPValue: means ? Math.min(1, tested * means.pValue) : null,
      uncorrectedPValue: means?.pValue ?? null,
      agreement: squares ? agreement(squares) : null,
      consistency: squares ? consistency(squares) : null,
    };
  });
}

/** With no rows at hand there are no means, and so no agreement. */
export function reportOrbitsOfCovariance(symmetry: Symmetry, sample: Sample): OrbitReport[] {
  const covariance = pooledCovariance(sample);
  return movedOrbits(symmetry).map((orbit) => ({
    ...membersOf(orbit),
    rows: totalRows(sample),
    ...{ meanDifferences: [], meansPValue: null, uncorrectedPValue: null, agreement: null },
    consistency: isExchangeable(orbit, symmetry.colouring)
      ? consistency(meanSquaresOf(covariance, orbit, totalFreedom(sample)))
      : null,
  }));
}

function membersOf(orbit: MovedOrbit): Pick<OrbitReport, 'variables' | 'signs'> {
  return {
    variables: orbit.variables.map((j) => j + 1),
    signs: isNegated(orbit) ? [...orbit.signs] : undefined,
  };
}

/** The places in the orbit whose means should be equal. None if there is nothing to compare. */
function comparableSets(orbit: MovedOrbit, unknown: UnknownOffsets): number[][] {
  const places = [...orbit.variables.keys()];
  if (unknown === 'standardised') return [];
  if (!unknown || !isNegated(orbit)) return [places];
  const sets = [1, -1].map((sign) => places.filter((k) => orbit.signs[k] === sign));
  return sets.some(({ length }) => length > 1) ? sets : [];
}
