import { listed, rounded } from '../../core/wording';
import type { Candidate } from '../result';
import type { Assessment } from './assessor';

/** The log odds from which a pattern is closer than chance. Tables with no symmetry seldom reach it. */
export const CONVINCING = 4;
/** For each of the two tests. */
const REJECTED_BELOW = 0.01;
/** A departure that would matter, in units of correlation. */
const MATTERS_FROM = 0.1;
/** One is slight if it is below half of that, or below this share of the correlations themselves. */
const SLIGHT_SHARE = 1 / 8;
/** The same for log variances: standard deviations that are a tenth from their mean. */
const VARIANCES_MATTER_FROM = 0.2;
const MOST_NAMED = 3;

const departs = ({ departure }: Assessment): boolean =>
  departure !== null && departure.pValue < REJECTED_BELOW;
const hasUnequalVariances = ({ variances }: Assessment): boolean =>
  variances !== null && variances.pValue < REJECTED_BELOW;

/** Whether, taken by itself, it fits up to scale: no departure shows, or only a slight one. */
export function fits(assessment: Assessment): boolean {
  const { departure } = assessment;
  if (!departure) return !hasUnequalVariances(assessment);
  if (!departs(assessment)) return true;
  return departure.upper <= Math.max(MATTERS_FROM / 2, SLIGHT_SHARE * departure.typical);
}

/** Whether the rows show that it is not exact. */
export function isRejected(assessment: Assessment): boolean {
  return departs(assessment) || hasUnequalVariances(assessment);
}

/**
 * Gives a symmetry its verdict.
 * @param evidence null if there was no time to work it out
 * @param wasChosen by a search, so that fitting well is not enough
 */
export function judge(
  assessment: Assessment,
  evidence: number | null,
  wasChosen: boolean,
  names: readonly string[],
): Candidate {
  const { departure, variances } = assessment;
  const isConvincing = evidence !== null && evidence >= CONVINCING;
  const isTight = departure
    ? departure.upper <= MATTERS_FROM
    : (variances?.upper ?? 0) <= VARIANCES_MATTER_FROM;
  let kind: Candidate['kind'] = 'undecided';
  const passesAsGiven = !wasChosen && isTight && fits(assessment);
  if (isConvincing || passesAsGiven)
    kind = isTight && !isRejected(assessment) ? 'exact' : 'approximate';
  else if (evidence !== null && isRejected(assessment)) kind = 'none';
  return {
    ...assessment,
    kind,
    verdict: verdictOn(assessment, kind),
    details: detailsOf(assessment, names),
    evidence,
  };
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

/** A correlation's worth, to the precision that means something. */
export function figure(value: number): string {
  return value < 0.0005 ? '0' : value.toFixed(value < 0.095 ? 3 : 2);
}

function verdictOn(assessment: Assessment, kind: Candidate['kind']): string {
  const { departure, variances } = assessment;
  if (!departure) {
    const ratio = rounded(variances?.ratio ?? 1, 3);
    return {
      exact: 'Holds exactly, as far as the rows can tell: the variances are equal.',
      approximate: `Holds only up to scale: one standard deviation is ${ratio} times the other.`,
      none: `Does not hold: one standard deviation is ${ratio} times the other.`,
      undecided: 'Undecided: the variances are alike, but that is too little to go on.',
    }[kind];
  }
  const { estimate, upper, random } = departure;
  // With every variable exchangeable, any pairing is as good as another.
  const contrast =
    random > 1.1 * estimate && random > upper / 2
      ? `, against ${figure(random)} for a random pairing`
      : '';
  const differ = `correlations that should be equal differ by about ${figure(estimate)}${contrast}`;
  const atMost = `correlations that should be equal differ by at most ${figure(upper)}${contrast}`;
  switch (kind) {
    case 'exact':
      return `Holds exactly, as far as the rows can tell: ${atMost}.`;
    case 'approximate':
      if (departs(assessment))
        return `Holds ${estimate > random / 2 && estimate > MATTERS_FROM ? 'loosely' : 'approximately'}: ${differ}.`;
      if (hasUnequalVariances(assessment)) return `Holds up to each variable's scale: ${atMost}.`;
      return `Holds at least approximately: no departure shows, but the rows allow one of ${figure(upper)}${contrast}.`;
    case 'none':
      return departs(assessment)
        ? `No closer than chance: ${differ}.`
        : 'No closer than chance, and its variances are unequal.';
    case 'undecided':
      return departs(assessment)
        ? `Undecided, for want of time: ${differ}.`
        : `Undecided: the rows are too few to tell this pattern from chance. They allow a departure of ${figure(upper)}.`;
  }
}

function detailsOf(assessment: Assessment, names: readonly string[]): string[] {
  const { departure, variances, orbits } = assessment;
  const details: string[] = [];
  if (departure) {
    const { estimate, lower, upper, pValue, byVariable, basis } = departure;
    details.push(
      `The departure is ${figure(estimate)}, with a 90% interval of ${figure(lower)} to ${figure(upper)} (p ${pValue <= 0.001 ? '≤' : '='} ${rounded(pValue, 2)} for none).`,
    );
    const worst = orbits
      .flat()
      .filter((variable) => byVariable[variable - 1] > 1.15 * estimate)
      .sort((a, b) => byVariable[b - 1] - byVariable[a - 1]);
    const partner = (variable: number): number[] =>
      orbits.find((orbit) => orbit.length === 2 && orbit.includes(variable)) ?? [variable];
    const places = new Map(
      worst.map((variable) => [
        partner(variable)
          .map((own) => names[own - 1])
          .join(' ⇄ '),
        byVariable[variable - 1],
      ]),
    );
    if (departs(assessment) && places.size > 0)
      details.push(
        `It departs most at ${listed([...places].slice(0, MOST_NAMED).map(([name, value]) => `${name} (${figure(value)})`))}.`,
      );
    if (basis === 'gaussian')
      details.push(
        'With too few rows at hand to measure the noise, these figures come from Gaussian theory, for independent rows.',
      );
  }
  if (variances && hasUnequalVariances(assessment)) {
    const [high, low] = variances.variables.map((variable) => names[variable - 1]);
    const gap =
      variances.ratio < 2
        ? `${rounded(100 * (variances.ratio - 1), 2)}% above`
        : `${rounded(variances.ratio, 2)} times`;
    details.push(
      `The variances are unequal: at worst, the standard deviation of ${high} is ${gap} that of ${low}.`,
    );
  }
  return details;
}
