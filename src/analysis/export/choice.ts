import { isList } from '../../core/permutation/notation';
import { Symmetry } from '../../core/symmetry/symmetry';
import type { Options } from '../options';
import type { Candidate, Model, Result } from '../result';

/**
 * Any group with the paper's figures. `permutation` lists its generators, between semicolons.
 * Where the prior is improper under it, its score and Bayes factor are NaN.
 */
export type Choice = Model & { candidate?: Candidate };

export function nameOfGroup(generators: readonly string[]): string {
  return generators.join('; ') || '()';
}

export type Generated = Pick<Candidate, 'generators' | 'signedGenerators'>;

/** A candidate's generators, with their signs, between semicolons. */
export function nameOfCandidate({ generators, signedGenerators }: Generated): string {
  return nameOfGroup(signedGenerators ?? generators);
}

export function symmetryOf({ generators, signedGenerators }: Generated, size: number): Symmetry {
  return Symmetry.read(signedGenerators ?? generators, size);
}

export function generatorsOf(name: string): string[] {
  return name.split('; ');
}

/** The option that gives a command this symmetry, be it one permutation or several. */
export function optionsFor(text: string): Options {
  return isList(text) ? { generators: text } : { perm: text };
}

export function modelOf(candidate: Candidate, against: Model): Model {
  const { parameters, n0, logLikelihood, aic, bic, lrtPValue, lrtCorrectedPValue } = candidate;
  const logPosterior = candidate.logPosterior ?? NaN;
  return {
    permutation: nameOfCandidate(candidate),
    logPosterior,
    logBayesFactor: logPosterior - against.logPosterior,
    ...{ parameters, n0, logLikelihood, aic, bic, lrtPValue, lrtCorrectedPValue },
  };
}

/** Whether `model` and `summary` are of a given group's first generator, and so beside the point. */
export function isGivenGroup({ command, options, finding, search }: Result): boolean {
  const isGroup = options.generators !== undefined || command === 'asymmetry';
  return isGroup && finding !== undefined && !search;
}

/** The result's model; or the whole group, where one was given. */
export function givenChoice(result: Result): Model {
  const { finding, against, model } = result;
  return finding && isGivenGroup(result) ? modelOf(finding, against) : model;
}
