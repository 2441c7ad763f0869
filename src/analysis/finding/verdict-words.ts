import { shortLabels, splitNames } from '../../core/names/labels';
import { counted, listed, rounded } from '../../core/wording';
import type { Candidate } from '../result';
import type { Assessment } from './assessor';
import { departs, differsInScale, FEWEST_ROWS, hasUnequalVariances, isLoose } from './criteria';

const MOST_NAMED = 3;

/** A correlation's worth, to the precision that means something. */
export function figure(value: number): string {
  return value < 0.0005 ? '0' : value.toFixed(value < 0.095 ? 3 : 2);
}

export function tooFewRows(rows: number): string {
  return `Undecided: ${counted(rows, 'row')} cannot tell a pattern from chance. It takes ${FEWEST_ROWS} or more.`;
}

/** How nearly it holds, in a line. */
export function verdictOn(
  assessment: Assessment,
  kind: Candidate['kind'],
  { evidence, rows }: { evidence: number | null; rows: number },
): string {
  const { departure, variances } = assessment;
  const ratio = variances?.ratio ?? 1;
  if (rows < FEWEST_ROWS) return tooFewRows(rows);
  if (!departure) {
    const gap = `one standard deviation is ${gapOf(ratio)} the other`;
    return {
      exact: 'Holds exactly, as far as the rows can tell: the variances are equal.',
      approximate: `Holds ${differsInScale(assessment) ? 'only up to scale' : 'approximately'}: ${gap}.`,
      none: `Does not hold: ${gap}.`,
      undecided: 'Undecided: the variances are alike, but that is too little to go on.',
    }[kind];
  }
  const { estimate, upper, random } = departure;
  // With every variable exchangeable, any pairing is as good as another.
  const contrast =
    random > 1.1 * (departs(assessment) ? estimate : upper)
      ? `, against ${figure(random)} for a random pairing`
      : '';
  const differ = `correlations that should be equal differ by about ${figure(estimate)}${contrast}`;
  const atMost = `correlations that should be equal differ by at most ${figure(Math.max(upper, 0.001))}${contrast}`;
  switch (kind) {
    case 'exact':
      return `Holds exactly, as far as the rows can tell: ${atMost}.`;
    case 'approximate':
      if (departs(assessment))
        return `Holds ${isLoose(assessment) ? 'loosely' : 'approximately'}: ${differ}.`;
      if (differsInScale(assessment)) return `Holds up to each variable's scale: ${atMost}.`;
      return hasUnequalVariances(assessment)
        ? `Holds approximately: ${atMost}, and standard deviations by up to ${rounded(100 * (ratio - 1), 2)}%.`
        : `Holds at least approximately: no departure shows, but the rows allow one of ${figure(upper)}${contrast}.`;
    case 'none':
      return departs(assessment)
        ? `No closer than chance: ${differ}.`
        : 'Does not hold as it stands: the correlations fit, but the variances are unequal. If the units are arbitrary, standardise.';
    case 'undecided':
      return evidence === null
        ? `Undecided, for want of time: ${differ}.`
        : `Undecided: it fits, but so might a chance pattern. The rows allow a departure of ${figure(upper)}.`;
  }
}

function gapOf(ratio: number): string {
  return ratio < 2 ? `${rounded(100 * (ratio - 1), 2)}% above` : `${rounded(ratio, 2)} times`;
}

function nameOfPart(names: string[]): string {
  const { shared, own } = splitNames(names);
  return `${shared} ${own.join(' ⇄ ')}`.trim();
}

/** The interval, where it breaks, and what the figures rest on. */
export function detailsOf(assessment: Assessment, variables: readonly string[]): string[] {
  const names = shortLabels(variables);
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
        nameOfPart(partner(variable).map((own) => names[own - 1])),
        byVariable[variable - 1],
      ]),
    );
    if (departs(assessment) && places.size > 0)
      details.push(
        `It departs most at ${listed([...places].slice(0, MOST_NAMED).map(([name, value]) => `${name} (${figure(value)})`))}.`,
      );
    if (basis === 'gaussian')
      details.push(
        'With no rows at hand to measure the noise, or too few, these figures come from Gaussian theory.',
      );
  }
  if (variances && hasUnequalVariances(assessment)) {
    const [high, low] = variances.variables.map((variable) => names[variable - 1]);
    details.push(
      `The variances are unequal: at worst, the standard deviation of ${high} is ${gapOf(variances.ratio)} that of ${low}.`,
    );
  }
  return details;
}
