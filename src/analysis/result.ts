import * as z from 'zod/mini';
import { COMPARED } from '../core/estimators/methods';
import { OPTIMIZERS } from '../core/search/search';
import { REASONS, type Reason } from '../table/column-roles';
import { COMMANDS, METHODS, optionsSchema } from './options';

/** Fields may be added within a version. Any other change needs a new one, and a migration. */
export const FORMAT_VERSION = 1;

const number = z.number();
const maybe = z.nullable(number);
const numbers = z.array(number);
const matrix = z.array(numbers);
const words = z.array(z.string());
const shares = z.record(z.string(), number);

const likelihood = { parameters: number, logLikelihood: maybe, aic: maybe, bic: maybe };
const model = z.object({
  permutation: z.string(),
  logPosterior: number,
  logBayesFactor: number,
  n0: number,
  ...likelihood,
  lrtPValue: maybe,
  lrtCorrectedPValue: maybe,
});
const scoredGroup = z.object({ permutation: z.string(), logPosterior: number });

const warning = z.object({
  code: z.string(),
  message: z.string(),
  remedies: z.optional(z.array(z.object({ label: z.string(), options: optionsSchema }))),
});

const input = z.object({
  name: z.string(),
  sha256: z.string(),
  encoding: z.string(),
  delimiter: z.string(),
  decimal: z.string(),
  headerLine: maybe,
  firstDataLine: number,
  commentLines: number,
  footerLines: numbers,
  rows: number,
  droppedRows: number,
  columns: z.array(
    z.object({
      name: z.string(),
      number,
      leftOut: z.optional(z.enum(Object.keys(REASONS) as Reason[])),
      unit: z.optional(z.string()),
    }),
  ),
  preview: z.object({ header: words, rows: z.array(words) }),
});

const search = z.object({
  optimizer: z.enum(OPTIMIZERS),
  evaluations: number,
  seconds: number,
  seed: number,
  partial: z.boolean(),
  acceptanceRate: z.optional(number),
  converged: z.optional(z.boolean()),
  agreement: z.optional(
    z.object({
      chains: number,
      agreed: z.boolean(),
      reachedBest: number,
      largestGap: number,
      rHat: number,
    }),
  ),
  trace: z.array(z.object({ step: number, current: number, best: number, n0: number })),
  /** What continuing needs beyond the table. Absent once an exact search is complete. */
  checkpoint: z.optional(
    z.object({
      positions: words,
      shards: z.optional(numbers),
      accepted: z.optional(number),
      tally: z.optional(
        z.object({
          logTotal: number,
          groups: z.array(z.extend(scoredGroup, { probability: number })),
          byParameters: shares,
          sharedCycle: matrix,
        }),
      ),
    }),
  ),
});

const graphFit = { threshold: maybe, edgeCount: maybe, ...likelihood, parameters: maybe };
const graph = z.object({
  permutation: z.string(),
  ...graphFit,
  sentence: z.string(),
  /** The same symmetry with every edge. */
  full: z.object({ edgeCount: number, ...likelihood }),
  vertexColours: numbers,
  edges: z.array(
    z.object({ source: number, target: number, colour: number, partialCorrelation: number }),
  ),
  curve: z.optional(z.array(z.object(graphFit))),
});

const estimate = z.object({
  method: z.enum(METHODS),
  sentence: z.string(),
  /** The symmetry, where it was given and not searched for. */
  given: z.optional(z.string()),
  /** The posterior average's share of the recommended blend. */
  weight: z.optional(number),
  comparison: z.optional(
    z.array(
      z.object({ method: z.enum(COMPARED), heldOut: maybe, gain: maybe, standardError: maybe }),
    ),
  ),
  /** One for each group of rows. */
  covariances: z.array(matrix),
});

const sensitivity = z.object({
  holds: z.boolean(),
  sentence: z.string(),
  points: z.array(
    z.object({
      delta: number,
      d: number,
      permutation: z.string(),
      probability: maybe,
      parameters: number,
      logBayesFactor: number,
      byParameters: z.nullable(shares),
    }),
  ),
});

export const resultSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  command: z.enum(COMMANDS),
  variables: words,
  n: number,
  warnings: z.array(warning),
  summary: z.object({
    headline: z.string(),
    /** By name, each running from neighbour to neighbour. */
    cycles: z.string(),
    evidence: z.enum(['none', 'weak', 'moderate', 'strong', 'doubtful']),
    details: words,
  }),
  model,
  /** What `model.logBayesFactor` compares with: no symmetry, unless `--against` named another. */
  against: model,
  posterior: z.optional(
    z.object({
      exact: z.boolean(),
      /** How many cyclic groups there are; null unless all were scored. */
      groups: maybe,
      top: z.array(z.extend(model, { probability: maybe })),
      byParameters: z.nullable(shares),
      sharedCycle: z.nullable(matrix),
    }),
  ),
  search: z.optional(search),
  jointSymmetry: z.optional(
    z.object({
      generators: words,
      orbits: matrix,
      exchangeable: z.boolean(),
      ...likelihood,
      sentence: z.string(),
    }),
  ),
  graph: z.optional(graph),
  covariance: z.optional(matrix),
  estimate: z.optional(estimate),
  sensitivity: z.optional(sensitivity),
  options: optionsSchema,
  input,
  sample: z.object({
    zeroMean: z.boolean(),
    groups: z.array(z.object({ name: z.string(), n: number, covariance: matrix })),
  }),
  prior: z.object({ delta: number, d: z.optional(number), matrix: z.optional(matrix) }),
});

/** What `--json` prints, and what a `.permsym.json` file holds. */
export type Result = z.infer<typeof resultSchema>;
export type Model = Result['model'];
export type Warning = Result['warnings'][number];
export type Remedy = NonNullable<Warning['remedies']>[number];
export type PosteriorTable = NonNullable<Result['posterior']>;
export type SearchReport = NonNullable<Result['search']>;
export type GraphReport = NonNullable<Result['graph']>;
export type EstimateReport = NonNullable<Result['estimate']>;
export type SensitivityReport = NonNullable<Result['sensitivity']>;
