import * as z from 'zod/mini';
import { asymmetry } from './schema/asymmetry';
import { estimate } from './schema/estimate';
import { candidate, groupSearch } from './schema/finding';
import { input } from './schema/input';
import { COMMANDS, optionsSchema } from './options';
import { matrix, maybe, number, numbers, outdated, shares, words } from './schema/parts';
import { search } from './schema/search';

/** Fields may be added within a version. Any other change needs a new one, and a migration. */
export const FORMAT_VERSION = 1;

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

const warning = z.object({
  code: z.string(),
  message: z.string(),
  remedies: z.optional(z.array(z.object({ label: z.string(), options: optionsSchema }))),
});

const graphFit = { threshold: maybe, edgeCount: maybe, ...likelihood, parameters: maybe };
const graph = z.object({
  permutation: z.string(),
  /** The symmetry, where it was given as a group. */
  generators: z.optional(words),
  signedGenerators: z.optional(words),
  ...graphFit,
  sentence: z.string(),
  outdated,
  /** The same symmetry with every edge. */
  full: z.object({ edgeCount: number, ...likelihood }),
  vertexColours: numbers,
  edges: z.array(
    z.object({ source: number, target: number, colour: number, partialCorrelation: number }),
  ),
  curve: z.optional(z.array(z.object(graphFit))),
});

const sensitivity = z.object({
  holds: z.boolean(),
  sentence: z.string(),
  outdated,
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
  /** Of the program that made it. */
  release: z.optional(z.string()),
  command: z.enum(COMMANDS),
  variables: words,
  n: number,
  warnings: z.array(warning),
  /** The answer to lead with: one of the candidates, or the group that was given. */
  finding: z.optional(candidate),
  candidates: z.optional(z.array(candidate)),
  groupSearch: z.optional(groupSearch),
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
      signedGenerators: z.optional(words),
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
  asymmetry: z.optional(asymmetry),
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
export type Candidate = z.infer<typeof candidate>;
export type Model = Result['model'];
export type Warning = Result['warnings'][number];
export type Remedy = NonNullable<Warning['remedies']>[number];
export type PosteriorTable = NonNullable<Result['posterior']>;
export type SearchReport = NonNullable<Result['search']>;
export type GraphReport = NonNullable<Result['graph']>;
export type EstimateReport = NonNullable<Result['estimate']>;
export type AsymmetryReport = NonNullable<Result['asymmetry']>;
export type SensitivityReport = NonNullable<Result['sensitivity']>;
