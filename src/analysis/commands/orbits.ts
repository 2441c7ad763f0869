import { ModelFitter } from '../../core/model/fit';
import type { Sample } from '../../core/model/sample';
import {
  formatPermutation,
  formatSigned,
  parseGenerators,
  readSigned,
} from '../../core/permutation/notation';
import type { SignedPermutation } from '../../core/permutation/signed';
import { areTwins } from '../../core/symmetry/colouring';
import { Symmetry } from '../../core/symmetry/symmetry';
import { clip, counted, fixed, listed } from '../../core/wording';
import type { Model, PosteriorTable, Result } from '../result';
import { WIDEST_CELL } from '../export/align';
import type { Found, Session } from '../session';
import type { CommandModule, Report } from './command';

/** Jeffreys's "barely worth mentioning": groups this near the best share the posterior with it. */
const LEADING_LOG_FACTOR = Math.log(10) / 2;
const MOST_LEADING = 10;

export const orbits = {
  about: 'Show the group that the leading symmetries generate together.',
  options: ['generators'],
  searches: true,
  study: {
    fields: ['jointSymmetry'],
    isOutdated: (): boolean => false,
    isByProduct: ({ options }: Result): boolean => options.generators === undefined,
  },
  async run(session: Session): Promise<Report> {
    const { data, options, saved, scorer } = session;
    if (options.generators === undefined) return session.givenOrFound();
    const generators = parseGenerators(options.generators, data.sample.variables);
    const { model, posterior, search }: Found =
      options.perm === undefined
        ? (saved ?? { model: scorer.model(generators[0].images) })
        : await session.givenOrFound();
    return {
      model,
      posterior,
      search,
      jointSymmetry: reportJointSymmetry(data.sample, generators, model),
    };
  },
  describe({ command, jointSymmetry: joint }: Result): string[][] {
    if (!joint)
      return command === 'orbits'
        ? [['The leading symmetries generate no larger one together.']]
        : [];
    const names = (joint.signedGenerators ?? joint.generators).map((name) =>
      clip(name, WIDEST_CELL),
    );
    return [[joint.sentence, `Generators: ${names.join('; ')}`]];
  },
} as const satisfies CommandModule;

/** The group that the leading groups generate, unless that says no more than the best alone. */
export function suggestJointSymmetry(
  sample: Sample,
  model: Model,
  posterior: PosteriorTable,
): Result['jointSymmetry'] {
  const leading = posterior.top
    .filter(
      (row) =>
        row.permutation !== '()' && row.logPosterior >= model.logPosterior - LEADING_LOG_FACTOR,
    )
    .slice(0, MOST_LEADING);
  if (leading.length < 2) return undefined;
  const report = reportJointSymmetry(
    sample,
    leading.map((row) => readSigned(row.permutation, sample.variables.length)),
    model,
  );
  return leading.some((row) => row.parameters === report.parameters) ? undefined : report;
}

function reportJointSymmetry(
  sample: Sample,
  generators: SignedPermutation[],
  model: Model,
): NonNullable<Result['jointSymmetry']> {
  const symmetry = new Symmetry(generators, sample.variables.length);
  const { parameters, logLikelihood, aic, bic: criterion } = new ModelFitter(sample).fit(symmetry);
  const likelihood = { parameters, logLikelihood, aic, bic: criterion };
  const { orbits, colouring } = symmetry;
  const isExchangeable = orbits.every((orbit) =>
    orbit.every((i) => areTwins(colouring, orbit[0], i)),
  );
  const mixed = orbits
    .filter((orbit) => orbit.length > 1)
    .map(
      (orbit) =>
        `{${listed(
          orbit.map((i) => sample.variables[i]),
          6,
          ', ',
        )}}`,
    );
  let claim = `the variables are ${isExchangeable ? 'interchangeable' : 'mixed'} within ${listed(mixed, 4)}`;
  if (isExchangeable && orbits.length === 1)
    claim = `all ${sample.variables.length} variables are interchangeable`;
  if (mixed.length === 0) claim = 'no variables are interchangeable';
  const bic = likelihood.bic === null ? 'no MLE' : `BIC ${fixed(likelihood.bic, 1)}`;
  const rival = model.bic === null ? '' : ` against ${fixed(model.bic, 1)} for the first alone`;
  return {
    generators: generators.map(({ images }) => formatPermutation(images)),
    signedGenerators: symmetry.isSigned ? generators.map((own) => formatSigned(own)) : undefined,
    orbits: orbits.map((orbit) => orbit.map((i) => i + 1)),
    exchangeable: isExchangeable,
    ...likelihood,
    sentence:
      `Taken together, ${generators.length === 1 ? 'this symmetry says' : `${generators.length} symmetries say`} that ${claim}: ${counted(likelihood.parameters, 'parameter')}, ${bic}${rival}. ` +
      'This is a suggestion, with no posterior probability of its own.',
  };
}
