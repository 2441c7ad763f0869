import { chooseGraph } from '../../core/graph/choose-graph';
import { counted, fixed, rounded, withCommas } from '../../core/wording';
import { symmetryOf } from '../export/choice';
import { Cancelled } from '../request';
import type { GraphReport, Result, Warning } from '../result';
import { align } from '../export/align';
import { edgeListCsv } from '../export/csv';
import { graphMl } from '../export/graphml';
import type { Found, Session } from '../session';
import { isClaim } from '../finding/judge';
import type { CommandModule, Report } from './command';
import { isSameSymmetry } from './same-symmetry';

/** Of `--time`. The rest is for the graph. */
const SEARCH_SHARE = 0.5;
/** Of the time that is then left. The rest is for listing the edges. */
const FITTING_SHARE = 0.9;

export const graph = {
  about: 'Fit a coloured graphical model: the symmetry, and missing edges.',
  options: ['perm', 'generators', 'threshold'],
  searches: true,
  files: {
    graphml: {
      help: 'Also write the graph as GraphML.',
      content: (result: Result): string | undefined =>
        result.graph && graphMl(result.variables, result.graph),
    },
    edges: {
      help: 'Also write its edges as CSV.',
      content: (result: Result): string | undefined =>
        result.graph && edgeListCsv(result.variables, result.graph),
    },
  },
  study: { fields: ['graph'], merge: keepCurve, isOutdated },
  async run(session: Session): Promise<Report> {
    const found = await session.givenOrFound(SEARCH_SHARE);
    return { ...found, ...(await reportGraph(session, found)) };
  },
  describe: describeGraph,
} as const satisfies CommandModule;

/** Moving the threshold keeps the curve that it moves along. */
function keepCurve(answer: Result, { graph: earlier }: Partial<Result>): Result {
  const { graph: fitted } = answer;
  if (!fitted || fitted.curve || !earlier || nameOf(fitted) !== nameOf(earlier)) return answer;
  return { ...answer, graph: { ...fitted, curve: earlier.curve } };
}

/** The graph of a symmetry that a person chose holds whatever the search finds. */
function isOutdated(before: Result, after: Result): boolean {
  const { graph: fitted, search } = before;
  if (!fitted || !search) return false;
  const isLeading = ({ model, finding }: Result): boolean =>
    [{ generators: [model.permutation] }, finding ?? []].flat().some((leading) =>
      isSameSymmetry(after, leading, {
        ...fitted,
        generators: fitted.generators ?? [fitted.permutation],
      }),
    );
  return (fitted.outdated === true || isLeading(before)) && !isLeading(after);
}

function nameOf({ permutation, generators, signedGenerators }: GraphReport): string {
  return (signedGenerators ?? generators)?.join(';') ?? permutation;
}

function describeGraph({ graph: fitted }: Result): string[][] {
  if (!fitted || fitted.edgeCount === null) return [];
  const row = (label: string, fit: GraphReport | GraphReport['full']): string[] => [
    label,
    String(fit.edgeCount),
    String(fit.parameters),
    fixed(fit.logLikelihood),
    fixed(fit.bic),
  ];
  return [
    [fitted.sentence],
    align([
      ['', 'edges', 'parameters', 'log-likelihood', 'BIC'],
      row('graph', fitted),
      row('full model', fitted.full),
    ]),
  ];
}

async function reportGraph(
  session: Session,
  { model, finding }: Found,
): Promise<{ graph: GraphReport; warnings: Warning[] }> {
  const { data: problem, options, host } = session;
  const { threshold } = options;
  const size = problem.sample.variables.length;
  const group = options.generators !== undefined || isClaim(finding) ? finding : undefined;
  const symmetry = {
    permutation: model.permutation,
    generators: group?.generators,
    signedGenerators: group?.signedGenerators,
  };
  const { parameters, logLikelihood, aic, bic } = group ?? model;
  const full = { edgeCount: (size * (size - 1)) / 2, parameters, logLikelihood, aic, bic };
  const chosen = await chooseGraph(
    problem,
    symmetryOf(group ?? { generators: [model.permutation] }, size),
    threshold,
    host.runner,
    session.deadline(FITTING_SHARE),
    (fraction) => {
      host.onProgress({ phase: 'Choosing the threshold', fraction });
    },
  );
  if (!chosen) {
    const sentence =
      'No graph can be fitted: no MLE exists under this symmetry, so the projection has no partial correlations. Use more rows, or a larger symmetry.';
    const nothing = {
      threshold: threshold ?? null,
      edgeCount: null,
      parameters: null,
      logLikelihood: null,
      aic: null,
      bic: null,
    };
    return {
      graph: { ...symmetry, ...nothing, sentence, full, vertexColours: [], edges: [] },
      warnings: [{ code: 'no-graph', message: sentence }],
    };
  }
  if (chosen.bic === null && host.runner.isStopped) throw new Cancelled();

  const { edgeClasses, vertexColours, isPartial, ...fit } = chosen;
  let comparison = isPartial ? 'There was no time to fit it.' : 'Its fit did not converge.';
  if (fit.bic !== null && bic !== null) {
    const verdict =
      Math.abs(fit.bic - bic) < 1e-6 ? 'the same as' : `${fit.bic < bic ? 'better' : 'worse'} than`;
    comparison = `Its BIC of ${fixed(fit.bic, 1)} is ${verdict} the full graph's ${fixed(bic, 1)}.`;
  }
  const sentence =
    `At a threshold of ${rounded(fit.threshold, 3)}${threshold === undefined ? ', chosen by BIC,' : ''} the graph keeps ${withCommas(fit.edgeCount)} of ` +
    `${counted(full.edgeCount, 'edge')} and has ${counted(fit.parameters, 'parameter')}. ${comparison}`;
  const edges = edgeClasses.flatMap(({ pairs, partialCorrelations }, colour) =>
    pairs.map(([i, j], k) => ({
      source: i + 1,
      target: j + 1,
      colour: colour + 1,
      partialCorrelation: partialCorrelations[k],
    })),
  );
  return {
    graph: {
      ...symmetry,
      ...fit,
      sentence,
      full,
      vertexColours: vertexColours.map((colour) => colour + 1),
      edges,
    },
    warnings: isPartial
      ? [
          {
            code: 'unfinished',
            message:
              threshold === undefined
                ? 'The choice of threshold was stopped early, and this is the best tried so far.'
                : 'The time ran out before the graph was fitted, so it has no likelihood.',
          },
        ]
      : [],
  };
}
