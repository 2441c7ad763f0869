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
import { Symmetry } from '../../core/symmetry/symmetry';
import type { Dataset } from '../dataset';
import { symmetryOf } from '../export/choice';
import type { Candidate } from '../result';

/** A candidate before it is judged. */
export type Assessment = Omit<Candidate, 'kind' | 'verdict' | 'details' | 'evidence' | 'fromNames'>;

const fromOne = (indices: readonly number[]): number[] => indices.map((i) => i + 1);

type Departures = Pick<Assessment, 'departure' | 'variances'>;

/** A person, the names or the search. A person's generators stay as they were typed. */
export type Origin = 'given' | 'suggested' | 'searched';

/** Measures symmetries on one table, each of them once. */
export class Assessor {
  readonly correlations: SquareMatrix;
  private readonly known: { symmetry: Symmetry; origin: Origin; assessment: Assessment }[] = [];
  private noise?: { strata: Fluctuations[]; random: number; typical: number };
  private readonly variables: Variables;

  /** @param earlier measured on the table's rows, whose figures stand where only its covariance is at hand */
  constructor(
    private readonly data: Dataset,
    private readonly fitter: ModelFitter,
    private readonly earlier: readonly Candidate[] = [],
  ) {
    const names = data.sample.variables;
    this.variables = { names, covariance: pooledCovariance(data.sample), means: data.input.means };
    this.correlations = correlation(this.variables.covariance);
  }

  assess(symmetry: Symmetry, origin: Origin): Assessment {
    const known = this.known.find(
      (entry) => entry.origin === origin && symmetry.equals(entry.symmetry),
    );
    if (known) return known.assessment;
    const stated =
      origin === 'given' ? symmetry : withPlainSigns(withFewGenerators(symmetry), this.variables);
    const assessment = this.measure(stated, origin === 'searched');
    // A colouring is large, and is soon worked out again.
    this.known.push({
      symmetry: new Symmetry(symmetry.generators, symmetry.size),
      origin,
      assessment,
    });
    return assessment;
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

  private departures(symmetry: Symmetry, wasChosen: boolean): Departures {
    if (symmetry.generators.length === 0) return { departure: null, variances: null };
    const earlier = this.data.batches
      ? undefined
      : this.earlier.find((own) => symmetry.equals(symmetryOf(own, symmetry.size)));
    if (earlier) return { departure: earlier.departure, variances: earlier.variances };
    if (!this.noise) {
      const strata = fluctuationsOf(this.data.sample, this.data.batches);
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
