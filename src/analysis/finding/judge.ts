import type { Candidate } from '../result';
import type { Assessment } from './assessor';
import { FEWEST_ROWS, isRejected, isTight } from './criteria';
import { detailsOf, verdictOn } from './verdict-words';

/** What a verdict rests on, beside the symmetry's own figures. */
export interface Grounds {
  /** Null if there was no time to work it out. */
  readonly evidence: number | null;
  /** A search picked it from many like it, so that fitting well is not enough. */
  readonly wasChosen: boolean;
  readonly rows: number;
  readonly variables: readonly string[];
}

export function kindOf(
  assessment: Assessment,
  { evidence, wasChosen, rows }: Grounds,
): Candidate['kind'] {
  if (rows < FEWEST_ROWS) return 'undecided';
  const isExact = isTight(assessment) && !isRejected(assessment);
  const isSlight = isTight(assessment) && (assessment.departure !== null || isExact);
  if ((evidence ?? 0) > 0 || (!wasChosen && isSlight)) return isExact ? 'exact' : 'approximate';
  return evidence !== null && isRejected(assessment) ? 'none' : 'undecided';
}

/** Gives a symmetry its verdict. The words follow from the figures alone. */
export function judge(assessment: Assessment, grounds: Grounds): Candidate {
  const kind = kindOf(assessment, grounds);
  return {
    ...assessment,
    kind,
    verdict: verdictOn(assessment, kind, grounds),
    details: detailsOf(assessment, grounds.variables),
    evidence: grounds.evidence,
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
  details: string[] = [],
): Candidate {
  const words =
    kind === 'none'
      ? assessment
      : {
          sentence: 'No symmetry has been found so far.',
          shape: { ...assessment.shape, headline: 'No symmetry found so far' },
        };
  return { ...assessment, ...words, kind, verdict, details, evidence: 0 };
}
