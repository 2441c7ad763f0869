import * as z from 'zod/mini';
import { InputError } from '../core/input-error';
import { OPTIMIZERS } from '../core/search/search';
import { above, choice, count, option, positive, text, type OptionField } from './option-field';
import { DATA, FORMAT } from './reading-options';

export type { OptionField };

export const COMMANDS = [
  'find',
  'score',
  'graph',
  'estimate',
  'sensitivity',
  'orbits',
  'asymmetry',
] as const;
export type Command = (typeof COMMANDS)[number];
export const METHODS = ['recommended', 'map', 'average', 'ledoit-wolf'] as const;

const delta = z.number().check(z.gt(1), z.lte(1e9));

const PRIOR = {
  delta: option('number', delta, 'a number greater than 1 (and at most 1e9)')(
    'δ',
    "The prior's weight, δ > 1. The default is 3.",
    'X',
  ),
  d: positive(
    'd',
    "The prior's scale, D = d·I. The default is the mean variance; a smaller d favours more symmetry.",
    'X',
  ),
  priorMatrix: text('D file', 'A CSV file with a full positive definite prior matrix D.', 'FILE'),
};

const SEARCH = {
  optimizer: choice(
    OPTIMIZERS,
    'Optimiser',
    'auto is exact when that is quick, and otherwise our search. BF tries every permutation, MH runs one Metropolis–Hastings chain, and HC climbs to the nearest peak.',
  ),
  iterations: count(1)(
    'Iterations',
    'A budget of proposals; for HC, of uphill steps. Results then repeat exactly.',
    'N',
  ),
  time: positive('Time (s)', 'A budget of seconds.', 'SECONDS'),
  seed: option('number', z.int(), 'a whole number')(
    'Seed',
    'Seeds the random numbers. The default is 1.',
    'N',
  ),
  threads: count(1, 256)(
    'Threads',
    'The most threads to use. The default is one for each core.',
    'N',
  ),
  start: text('Start from', 'The permutation to start from.', 'PERM'),
  top: count(1, 1_000_000)(
    'Table rows',
    'How many groups the posterior table lists. The default is 100.',
    'K',
  ),
};

const PARTICULAR = {
  perm: text('Permutation', 'The symmetry, such as (1,2)(3,4) or (dp,da)(tp,ta).', 'PERM'),
  against: text(
    'Against',
    'The permutation that the Bayes factor compares with. The default is ().',
    'PERM',
  ),
  threshold: option('number', z.number().check(z.gte(0), z.lte(1)), 'a number from 0 to 1')(
    'Threshold',
    'The least partial correlation of an edge. Chosen by BIC unless given.',
    'ALPHA',
  ),
  method: choice(
    METHODS,
    'Method',
    'Which estimate. The default, recommended, blends by held-out likelihood.',
  ),
  deltas: option(
    'numbers',
    z.array(delta).check(z.minLength(1), z.maxLength(12)),
    'up to 12 numbers greater than 1',
  )('δ values', "The grid's values of δ.", 'X,Y'),
  ds: option(
    'numbers',
    z.array(above(0)).check(z.minLength(1), z.maxLength(12)),
    'up to 12 numbers greater than 0',
  )('d values', "The grid's values of d.", 'X,Y'),
  generators: text(
    'Generators',
    'The group that these permutations generate, as in "(1,2); (1,2,3)".',
    'PERM;PERM',
  ),
};

const FIELDS = { ...DATA, ...FORMAT, ...PRIOR, ...SEARCH, ...PARTICULAR };
export type OptionName = keyof typeof FIELDS;
export type Options = { [Name in OptionName]?: z.infer<(typeof FIELDS)[Name]['schema']> };

const names = (section: object): OptionName[] => Object.keys(section) as OptionName[];
export const SECTIONS: Record<'data' | 'format' | 'prior' | 'search', OptionName[]> = {
  data: names(DATA),
  format: names(FORMAT),
  prior: names(PRIOR),
  search: names(SEARCH),
};

/** The options whose defaults are VS Code settings. The others name things in one particular file. */
export const SETTINGS: readonly OptionName[] = [
  'standardize',
  'zeroMean',
  'transpose',
  'topVariance',
  ...SECTIONS.format,
  ...SECTIONS.prior,
  'optimizer',
  'iterations',
  'time',
  'seed',
  'threads',
  'top',
];

export const OPTION_FIELDS = Object.fromEntries(
  names(FIELDS).map((name) => [name, { ...FIELDS[name], schema: undefined }]),
) as unknown as Record<OptionName, OptionField>;

export const optionsSchema = z.object(
  Object.fromEntries(names(FIELDS).map((name) => [name, FIELDS[name].schema])),
) as z.ZodMiniType<Options>;

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** @throws InputError naming the first option that is unknown or out of range */
export function parseOptions(given: object): Options {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(FIELDS, name)) throw new InputError(`There is no option ${name}.`);
    const { schema, label, expected } = FIELDS[name as OptionName];
    if (z.safeParse(schema, value).success) continue;
    const shown = typeof value === 'number' ? String(value) : JSON.stringify(value);
    throw new InputError(`${label} (${flagOf(name)}) must be ${expected}, but is ${shown}.`);
  }
  const options: Options = Object.fromEntries(entries);
  if (options.d !== undefined && options.priorMatrix !== undefined) {
    throw new InputError('Give either d (--d) or a prior matrix (--prior-matrix), not both.');
  }
  return options;
}
