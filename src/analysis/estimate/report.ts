import { nameOfGroup } from '../export/choice';
import { sooner } from '../../core/deadline';
import { compare } from '../../core/estimators/comparison';
import { FOLDS } from '../../core/estimators/folds';
import { ledoitWolf } from '../../core/estimators/ledoit-wolf';
import { posteriorAverage } from '../../core/estimators/posterior-average';
import { recommend } from '../../core/estimators/recommend';
import { toRows, type SquareMatrix } from '../../core/matrix/square-matrix';
import type { EstimateReport, Warning } from '../result';
import { DEFAULT_SEED } from '../search-report';
import type { Found, Session } from '../session';
import { Searches } from './searches';
import { describeRecommendation } from './words';

/** Of the time that is left at each stage. The rest is for the stages after it. */
const SHARES = { whole: 0.9, leads: 0.2, weights: 0.85, average: 0.8 };

type Estimate = Omit<EstimateReport, 'covariances'> & {
  covariances: SquareMatrix[];
  warning?: Warning;
};

/** @param found without a posterior, its symmetry is taken as known */
export async function reportEstimate(
  session: Session,
  found: Found,
): Promise<{ estimate: EstimateReport; warnings: Warning[] }> {
  const searches = new Searches(session, found);
  const { covariances, warning, ...rest } = await estimateBy(session, searches, found);
  const known = rest.method === 'ledoit-wolf' ? undefined : searches.known;
  return {
    estimate: {
      ...rest,
      given: known && nameOfGroup(known.names),
      covariances: covariances.map(toRows),
    },
    warnings: warning ? [warning] : [],
  };
}

async function estimateBy(session: Session, searches: Searches, found: Found): Promise<Estimate> {
  const { sample, rows } = session.data;
  const { method = 'recommended' } = session.options;
  switch (method) {
    case 'map':
      return {
        method,
        sentence: 'The sample covariance, projected onto the symmetry.',
        covariances: sample.strata.map(({ covariance }) => searches.paper.best.project(covariance)),
      };
    case 'ledoit-wolf': {
      const note = rows
        ? ''
        : ' With no rows at hand, the amount of shrinkage is the one for Gaussian data.';
      return {
        method,
        sentence: `Ledoit–Wolf shrinkage, which makes no use of a symmetry.${note}`,
        covariances: sample.strata.map((stratum, g) =>
          ledoitWolf(stratum, sample.zeroMean, rows?.[g]),
        ),
      };
    }
    case 'average':
      return averaged(session, searches);
    case 'recommended':
      return recommended(session, searches, found);
  }
}

async function averaged(session: Session, { paper, known }: Searches): Promise<Estimate> {
  const { data, options, host } = session;
  host.onProgress({ phase: 'Averaging over the posterior', fraction: null });
  const seed = options.seed ?? DEFAULT_SEED;
  return {
    method: 'average',
    sentence: `The posterior mean of the covariance, ${known ? 'given the symmetry' : 'averaged over symmetries'}.`,
    covariances: await posteriorAverage(
      data,
      paper,
      seed,
      host.runner,
      session.deadline(SHARES.average),
    ),
  };
}

async function recommended(session: Session, searches: Searches, found: Found): Promise<Estimate> {
  const { data, options, host } = session;
  const { rows, prior, input } = data;
  const fallBack = async (code: string, cause: string): Promise<Estimate> => {
    const message = `${cause}, so the estimate is the posterior average, unchecked.`;
    return {
      ...(await averaged(session, searches)),
      sentence: message,
      warning: { code, message },
    };
  };
  const cutShort = (): string => (host.runner.isStopped ? 'was stopped' : 'ran out of time');
  if (!rows)
    return fallBack(
      'no-rows',
      input.incomplete?.rowsWithGaps
        ? 'Too few rows are complete to hold any out'
        : 'With the covariance matrix alone there are no rows to hold out',
    );
  if (rows.some(({ length }) => length < FOLDS))
    return fallBack('no-rows', `With fewer than ${FOLDS} rows there are too few to hold out`);

  const deadline = session.deadline(SHARES.whole);
  const leads = await searches.leads(sooner(deadline, SHARES.leads));
  const recommendation = await recommend(
    data,
    {
      rows,
      leads,
      standardize: options.standardize === true,
      search: (...fold) => searches.leadsIn(...fold),
      deadline: sooner(deadline, SHARES.weights),
      onWeighing: () => host.onProgress({ phase: 'Choosing the weights', fraction: null }),
    },
    host.runner,
  );
  if (!recommendation)
    return fallBack('unfinished', `The comparison on held-out rows ${cutShort()}`);

  host.onProgress({ phase: 'Comparing with other estimates', fraction: null });
  const { comparison, isPartial } = await compare(
    prior,
    recommendation,
    {
      seed: options.seed ?? DEFAULT_SEED,
      search: (...fold) => searches.paperIn(...fold),
      deadline,
    },
    host.runner,
  );
  const { covariances, weight, shares, symmetryGain } = recommendation;
  const message = recommendation.isPartial
    ? `The choice of weights ${cutShort()}, and these are the best so far.`
    : `The comparison ${cutShort()}, so it leaves out some of the other estimates.`;
  const isFound = searches.known !== undefined || found.finding?.generators.length !== 0;
  return {
    method: 'recommended',
    sentence: describeRecommendation(recommendation, isFound, !found.groupSearch?.partial),
    generators: leads.finding.names,
    weight,
    shares,
    symmetryGain,
    comparison,
    covariances,
    warning: recommendation.isPartial || isPartial ? { code: 'unfinished', message } : undefined,
  };
}
