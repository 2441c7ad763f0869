import { rankVariables } from '../../core/asymmetry/unlike-variables';
import { Cholesky } from '../../core/matrix/cholesky';
import {
  degreesOfFreedom,
  pooledCovariance,
  totalFreedom,
  type Sample,
} from '../../core/model/sample';
import type { Symmetry } from '../../core/symmetry/symmetry';
import { noSymmetryWords, tellAsymmetry } from '../export/asymmetry-words';
import { symmetryOf } from '../export/choice';
import type { AsymmetryReport, Candidate } from '../result';
import type { Session } from '../session';
import { inspectRows, type RowFindings } from './inspect-rows';
import { methodsParagraph } from './methods';
import { reportOrbitsOfCovariance } from './orbit-reports';

/** @param isFound by a search, and not typed */
export async function reportAsymmetry(
  session: Session,
  finding: Candidate,
  isFound: boolean,
): Promise<AsymmetryReport> {
  const { sample, stream, input } = session.data;
  const { generators, signedGenerators } = finding;
  const symmetry = symmetryOf(finding, sample.variables.length);
  const subject = { generators, signedGenerators, given: !isFound };
  const nothing = { cells: [], swapped: [], variables: [], orbits: [] };
  if (symmetry.generators.length === 0)
    return {
      sentence: noSymmetryWords(subject.given),
      ...subject,
      ...nothing,
      test: null,
      methods: '',
    };
  const rows: RowFindings = stream
    ? await inspectRows(session, stream, symmetry, isFound)
    : { ...nothing, orbits: reportOrbitsOfCovariance(symmetry, sample) };
  const ranked = rankVariables(pooledCovariance(sample), symmetry, totalFreedom(sample));
  const report = {
    sentence: '',
    ...subject,
    ...rows,
    variables: ranked.map((own) => ({ ...own, variable: own.variable + 1 })),
    test: likelihoodRatio(sample, symmetry),
    methods: '',
  };
  return {
    ...report,
    sentence: tellAsymmetry(report, { variables: [...sample.variables], input }).sentence,
    methods: methodsParagraph(
      report,
      finding,
      session.data,
      session.saved?.options ?? session.options,
      isFound,
    ),
  };
}

/** Σ ν (log det π(S) − log det S) over the strata. */
function likelihoodRatio(
  { strata, zeroMean }: Sample,
  symmetry: Symmetry,
): AsymmetryReport['test'] {
  const { size, parameters } = symmetry;
  let chiSquared = 0;
  for (const { n, covariance } of strata) {
    const freedom = degreesOfFreedom(n, zeroMean);
    const full = freedom >= size ? Cholesky.of(covariance) : undefined;
    const restricted = full && Cholesky.of(symmetry.project(covariance));
    if (!full || !restricted) return null;
    chiSquared += freedom * Math.max(0, restricted.logDeterminant() - full.logDeterminant());
  }
  return { chiSquared, degreesOfFreedom: strata.length * ((size * (size + 1)) / 2 - parameters) };
}
