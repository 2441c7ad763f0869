import { neighbourOrder } from '../core/model/neighbour-order';
import { fewestRows, pooledCovariance, type Sample } from '../core/model/sample';
import { describeSymmetry, nameCycles } from '../core/permutation/describe';
import { readFormatted } from '../core/permutation/notation';
import { counted, fromLogarithm, percent, rounded, withCommas } from '../core/wording';
import type { Agreement } from '../core/search/search';
import type { Model, Result, Warning } from './result';

type Findings = Pick<Result, 'model' | 'against' | 'posterior' | 'search' | 'groupSearch'>;

/** Bounds on a Bayes factor, a probability and a p-value. Each is a convention, and the docs state them. */
const WEAK_BELOW = Math.log(5);
const MODERATE_BELOW = Math.log(100);
const SURE_FROM = 0.9;
const REJECTED_BELOW = 0.01;
/** Up to here the paper's chain can cross between modes in a run of ordinary length. */
const LARGEST_FOR_ONE_CHAIN = 9;

/** The codes of `modelWarnings`, which a later command on the same sample works out afresh. */
export const MODEL_WARNINGS: readonly string[] = [
  'partial',
  'out-of-time',
  'no-mle',
  'few-rows',
  'chains-disagree',
  'no-probabilities',
  'single-chain',
  'local-maximum',
  'no-rows',
  'no-graph',
  'unfinished',
];

/** The answer in plain words. */
export function summarise(sample: Sample, findings: Findings): Result['summary'] {
  const { model, against, posterior, search } = findings;
  const size = sample.variables.length;
  const isIdentity = model.permutation === '()';
  const probability =
    posterior?.top.find((row) => row.permutation === model.permutation)?.probability ?? null;
  const isRejected = model.lrtCorrectedPValue !== null && model.lrtCorrectedPValue < REJECTED_BELOW;
  const details: string[] = [];

  const rival = against.permutation === '()' ? 'no symmetry' : against.permutation;
  if (model.permutation !== against.permutation) {
    const factor = fromLogarithm(Math.abs(model.logBayesFactor));
    details.push(
      model.logBayesFactor >= 0
        ? `This is ${factor} times as probable as ${rival}.`
        : `This is ${factor} times less probable than ${rival}.`,
    );
  }
  if (posterior && probability !== null) {
    const among =
      posterior.groups === null
        ? 'estimated'
        : `exact, among ${withCommas(posterior.groups)} possible symmetries`;
    const rivals =
      probability < 0.5 ? ' Others fit about as well, so do not rely on this one alone.' : '';
    details.push(
      `${isIdentity ? "That model's" : 'Its'} posterior probability is ${percent(probability)} (${among}).${rivals}`,
    );
  }
  if (!isIdentity) {
    const unrestricted = (sample.strata.length * size * (size + 1)) / 2;
    const exists = model.logLikelihood === null ? 'does not exist' : 'exists';
    details.push(
      `The covariance then has ${counted(model.parameters, 'parameter')} instead of ${withCommas(unrestricted)}, and its maximum-likelihood estimate ${exists}.`,
    );
  }
  if (isRejected) {
    const pValue = model.lrtCorrectedPValue
      ? `p = ${rounded(model.lrtCorrectedPValue, 2)}`
      : 'p < 1e-300';
    details.push(
      `A likelihood-ratio test rejects it as an exact symmetry (${pValue}), so take it as an approximation at best.`,
    );
  }

  // One chain cannot know of a mode that it never reached, however sure it is of its own.
  const isOneChain = search?.optimizer === 'MH';
  const isSure = model.logBayesFactor >= MODERATE_BELOW && (probability ?? 1) >= SURE_FROM;
  let evidence: Result['summary']['evidence'] = isSure && !isOneChain ? 'strong' : 'moderate';
  const mayBeStuck = isOneChain && size > LARGEST_FOR_ONE_CHAIN;
  const isUnsettled =
    search !== undefined && (search.partial || probability === null || probability < 0.5);
  if (isRejected || isUnsettled || mayBeStuck || fewestRows(sample) <= size) evidence = 'doubtful';
  if (model.logBayesFactor < WEAK_BELOW) evidence = 'weak';
  if (isIdentity || model.logBayesFactor <= 0) evidence = 'none';
  const readable = neighbourOrder(pooledCovariance(sample))(readFormatted(model.permutation, size));
  const headline =
    isIdentity && search
      ? `No symmetry ${posterior?.exact ? 'wins' : 'was found'}: the most probable model treats every variable as different.`
      : describeSymmetry(readable, sample.variables);
  return { headline, cycles: nameCycles(readable, sample.variables), evidence, details };
}

/**
 * Why the result should not be taken at face value.
 * @param fit that of a given group, which then stands in for the model's
 */
export function modelWarnings(
  sample: Sample,
  { model, posterior, search, groupSearch }: Findings,
  fit: Pick<Model, 'n0' | 'logLikelihood'> = model,
): Warning[] {
  const size = sample.variables.length;
  const rows = fewestRows(sample);
  const has = `${sample.strata.length > 1 ? 'the smallest group has' : 'the sample has'} ${withCommas(rows)}`;
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): void => void warnings.push({ code, message });

  if (search?.partial)
    warn(
      'partial',
      'Partial result: the search was stopped early, and this is the best found so far.',
    );
  else if (groupSearch?.partial)
    warn(
      'out-of-time',
      'The time ran out before the search had looked everywhere, and this is the best found so far.',
    );
  if (fit.logLikelihood === null) {
    const cause =
      rows < fit.n0
        ? `it needs ${fit.n0} rows, and ${has}`
        : 'some variables are constant or exact combinations of others';
    warn(
      'no-mle',
      `No maximum-likelihood estimate (MLE) exists under this symmetry: ${cause}. The projection is singular; the posterior average is not.`,
    );
  }
  if (!search || !posterior) return warnings;
  if (rows <= size) {
    warn(
      'few-rows',
      `Too few rows to trust one permutation: ${has}, for ${size} variables. The best one also fits noise, so check on held-out rows whether it helps.`,
    );
  }
  const { agreement, optimizer } = search;
  const ranked =
    'The table ranks the best ones found by Bayes factor, and claims no probabilities.';
  if (optimizer === 'auto' && !search.partial && posterior.top[0].probability === null) {
    if (!agreement)
      warn('no-probabilities', `The budget was too small to sample the posterior. ${ranked}`);
    else if (agreement.agreed)
      warn(
        'no-probabilities',
        `The posterior is spread over too many symmetries to measure any one. ${ranked}`,
      );
    else warn('chains-disagree', `${describeDisagreement(agreement)} ${ranked}`);
  }
  if (optimizer === 'MH' && size > LARGEST_FOR_ONE_CHAIN) {
    warnings.push({
      code: 'single-chain',
      message: `These probabilities come from one chain, which at ${size} variables usually sticks in one mode and misses the rest. The auto optimizer checks several against each other.`,
      remedies: [{ label: 'Use auto', options: { optimizer: 'auto' } }],
    });
  }
  if (optimizer === 'HC') {
    warn(
      'local-maximum',
      `Hill climbing ${search.converged ? 'converged to a local maximum, which need not be the best symmetry' : 'has not converged'}. ${ranked}`,
    );
  }
  return warnings;
}

function describeDisagreement({ chains, reachedBest }: Agreement): string {
  if (reachedBest === chains)
    return `All ${chains} independent chains found this symmetry, but they disagree on how probable it is.`;
  return `The ${chains} independent chains disagree, so a longer search may find a better symmetry.`;
}
