import type { Sample } from '../../core/model/sample';
import type { Candidate } from '../result';
import type { Assessment } from './assessor';
import { fits, isRejected, isTight } from './criteria';
import { detailsOf, verdictOn } from './verdict-words';

/** The log odds from which a pattern is closer than chance. Tables with no symmetry seldom reach it. */
export const CONVINCING = 4;

/**
 * Gives a symmetry its verdict.
 * @param evidence null if there was no time to work it out
 * @param wasChosen by a search, so that fitting well is not enough
 */
export function judge(
  assessment: Assessment,
  evidence: number | null,
  wasChosen: boolean,
  sample: Sample,
): Candidate {
  const isConvincing = evidence !== null && evidence >= CONVINCING;
  const isSure = isTight(assessment, sample);
  let kind: Candidate['kind'] = 'undecided';
  if (isConvincing || (!wasChosen && isSure && fits(assessment)))
    kind = isSure && !isRejected(assessment) ? 'exact' : 'approximate';
  else if (evidence !== null && isRejected(assessment)) kind = 'none';
  return {
    ...assessment,
    kind,
    verdict: verdictOn(assessment, kind),
    details: detailsOf(assessment, sample.variables),
    evidence,
  };
}

/** Whether the verdict is that the symmetry holds, if only nearly. */
export function isClaim(candidate: Candidate | undefined): boolean {
  return candidate?.kind === 'exact' || candidate?.kind === 'approximate';
}

/** The model of no symmetry, as a candidate or as the answer. */
export function judgeNoSymmetry(
  assessment: Assessment,
  kind: 'none' | 'undecided',
  verdict: string,
): Candidate {
  const words =
    kind === 'none'
      ? assessment
      : {
          sentence: 'No symmetry has been found so far.',
          shape: { ...assessment.shape, headline: 'No symmetry found so far' },
        };
  return { ...assessment, ...words, kind, verdict, details: [], evidence: 0 };
}

/** An undecided pattern that leads must not read as a claim. */
export function hedged(candidate: Candidate): Candidate {
  const { kind, sentence, shape } = candidate;
  if (kind !== 'undecided') return candidate;
  return {
    ...candidate,
    sentence: `Perhaps: ${sentence}`,
    shape: { ...shape, headline: `Perhaps: ${shape.headline}` },
  };
}
