import { departureOf, randomDeparture, varianceGapOf } from '../../core/departure/departure';
import { fluctuationsOf, type Fluctuations } from '../../core/departure/fluctuations';
import { correlation } from '../../core/matrix/correlation';
import { agreeingSigns } from '../../core/matrix/orientation';
import { offDiagonalMoments, type SquareMatrix } from '../../core/matrix/square-matrix';
import type { ModelFitter } from '../../core/model/fit';
import { logPosteriorOf } from '../../core/model/group-posterior';
import { pooledCovariance } from '../../core/model/sample';
import { formatPermutation } from '../../core/permutation/notation';
import { countedFromOne, describeShape } from '../../core/shape/describe';
import { withPlainSigns } from '../../core/shape/signs';
import type { Variables } from '../../core/shape/variables';
import { withFewGenerators } from '../../core/symmetry/generators';
import type { Symmetry } from '../../core/symmetry/symmetry';
import type { Dataset } from '../dataset';
import { symmetryOf } from '../export/choice';
import type { Candidate } from '../result';

/** A candidate before it is judged. */
export type Assessment = Omit<Candidate, 'kind' | 'verdict' | 'details' | 'evidence' | 'fromNames'>;

const fromOne = (indices: readonly number[]): number[] => indices.map((i) => i + 1);

/** Measures symmetries on one table, each of them once. */
export class Assessor {
  private readonly known: { symmetry: Symmetry; wasChosen: boolean; assessment: Assessment }[] = [];
  private noise?: { strata: Fluctuations[]; random: number; typical: number };
  private knownCorrelations?: SquareMatrix;
  private readonly variables: Variables;

  /** @param earlier measured on the table's rows, and so kept where only its covariance is at hand */
  constructor(
    private readonly data: Dataset,
    readonly fitter: ModelFitter,
    earlier: readonly Candidate[] = [],
  ) {
    const names = data.sample.variables;
    const size = names.length;
    this.variables = { names, covariance: pooledCovariance(data.sample), means: data.input.means };
    for (const assessment of data.stretches ? [] : earlier) {
      for (const wasChosen of [true, false])
        this.known.push({
          symmetry: symmetryOf(assessment, size),
          wasChosen,
          assessment,
        });
    }
  }

  /** What is known already, at no cost. */
  recall(symmetry: Symmetry, wasChosen: boolean): Assessment | undefined {
    return this.known.find(
      (entry) => entry.wasChosen === wasChosen && symmetry.equals(entry.symmetry),
    )?.assessment;
  }

  /** @param wasChosen by a search of these rows, and not by a person or by the names */
  assess(symmetry: Symmetry, wasChosen: boolean): Assessment {
    const recalled = this.recall(symmetry, wasChosen);
    if (recalled) return recalled;
    const stated = wasChosen
      ? withPlainSigns(withFewGenerators(symmetry), this.variables)
      : symmetry;
    const assessment = this.measure(stated, wasChosen);
    this.known.push({ symmetry, wasChosen, assessment });
    return assessment;
  }

  private get correlations(): SquareMatrix {
    return (this.knownCorrelations ??= correlation(this.variables.covariance));
  }

  private measure(symmetry: Symmetry, wasChosen: boolean): Assessment {
    const { shape, sentence } = describeShape(symmetry, this.variables);
    const logPosterior = logPosteriorOf(this.data, symmetry);
    return {
      sentence,
      generators: symmetry.permutations.map(formatPermutation),
      signedGenerators: symmetry.isSigned ? symmetry.names : undefined,
      orbits: symmetry.orbits.filter(({ length }) => length > 1).map(fromOne),
      logPosterior: Number.isFinite(logPosterior) ? logPosterior : null,
      ...this.fitter.fit(symmetry),
      ...this.departures(symmetry, wasChosen),
      shape: countedFromOne(shape),
    };
  }

  private departures(
    symmetry: Symmetry,
    wasChosen: boolean,
  ): Pick<Assessment, 'departure' | 'variances'> {
    if (symmetry.generators.length === 0) return { departure: null, variances: null };
    if (!this.noise) {
      const strata = fluctuationsOf(this.data.sample, this.data.stretches);
      const { mean, variance } = offDiagonalMoments(this.correlations);
      const typical = Math.sqrt(mean ** 2 + variance);
      this.noise = {
        strata,
        random: randomDeparture(strata, agreeingSigns(this.correlations)),
        typical,
      };
    }
    const { strata, random, typical } = this.noise;
    const departure = departureOf(strata, symmetry, wasChosen);
    const gap = varianceGapOf(strata, symmetry);
    const basis = strata.some(({ isSimulated }) => isSimulated) ? 'gaussian' : 'rows';
    return {
      departure: departure ? { ...departure, random, typical, basis } : null,
      variances: gap ? { ...gap, variables: fromOne(gap.variables) } : null,
    };
  }
}
