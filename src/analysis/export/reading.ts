// How the parts of a result bear on each other. The panel, the report and the terminal say the same.
import { shortLabels } from '../../core/names/labels';
import { countedFromZero } from '../../core/shape/describe';
import { distinctLabels } from '../../core/shape/differences';
import { Symmetry } from '../../core/symmetry/symmetry';
import { fromLogarithm, withCommas } from '../../core/wording';
import { isClaim } from '../finding/judge';
import { differsInScale } from '../finding/criteria';
import type { Candidate, Result, Warning } from '../result';
import { symmetryOf } from './choice';

/** These concern the paper's one permutation, and not the finding. */
const ABOUT_THE_POSTERIOR = [
  'chains-disagree',
  'no-probabilities',
  'single-chain',
  'local-maximum',
  'few-rows',
  'no-mle',
];
const UNITS = 'unlike-variances';
/** Standard deviations this far apart within an orbit may be in different units. */
const UNLIKE_FROM = 2;

export const VERDICT_LABELS: Record<Candidate['kind'], string> = {
  exact: 'Exact',
  approximate: 'Approximate',
  none: 'No closer than chance',
  undecided: 'Undecided',
};

export function holdsUpToScale(finding: Candidate | undefined): boolean {
  return finding !== undefined && differsInScale(finding);
}

/** Earlier releases saved it in the words, some of them twice. */
export function unhedged(words: string): string {
  return words.replace(/^(Perhaps: )+/, '');
}

/** An undecided pattern must not read as a claim. */
export function headlineOf({ kind, generators, shape }: Candidate): string {
  const isGuess = kind === 'undecided' && generators.length > 0;
  const headline = unhedged(shape.headline);
  return isGuess
    ? `Perhaps: ${headline.replace(/^(All|An?|The|These|Two) /, (word) => word.toLowerCase())}`
    : headline;
}

/** A label for each, no two alike. */
export function labelsOf(candidates: readonly Candidate[], variables: readonly string[]): string[] {
  const listed = candidates.map((candidate) => ({
    shape: countedFromZero(candidate.shape),
    symmetry: symmetryOf(candidate, variables.length),
  }));
  return distinctLabels(listed, shortLabels(variables));
}

/** Unlike spreads count against a pattern, so a variable may be left in place for its unit alone. */
function leavesOutAnExtreme({ orbits }: Candidate, { groups }: Result['sample']): boolean {
  const variances = groups[0].covariance.map((row, x) => row[x]);
  const varying = variances.filter((variance) => variance > 0);
  const moved = new Set(orbits.filter(({ length }) => length > 1).flat());
  return [Math.min(...varying), Math.max(...varying)].some(
    (extreme) => !moved.has(variances.indexOf(extreme) + 1),
  );
}

/** Each warning goes beside what it concerns. That about units is dropped where they hide nothing. */
export function placeWarnings({ warnings, finding, posterior, groupSearch, sample }: Result): {
  ofAnswer: Warning[];
  ofPosterior: Warning[];
} {
  const isInOneUnit = isClaim(finding) && (finding?.variances?.ratio ?? 1) < UNLIKE_FROM;
  const mayHideMore = isInOneUnit && finding && groupSearch && leavesOutAnExtreme(finding, sample);
  const kept = warnings.filter(({ code }) => code !== UNITS || !isInOneUnit || mayHideMore);
  // A stop that came after the finding was complete cut short only the search for the MAP.
  const codes = [
    ...ABOUT_THE_POSTERIOR,
    ...(mayHideMore ? [] : [UNITS]),
    ...(groupSearch?.partial === false ? ['partial'] : []),
  ];
  const ofPosterior =
    (posterior ?? groupSearch) ? kept.filter(({ code }) => codes.includes(code)) : [];
  return { ofAnswer: kept.filter((warning) => !ofPosterior.includes(warning)), ofPosterior };
}

/** How the paper's most probable permutation stands to the finding. Undefined unless there are both. */
export function relateToFinding({
  finding,
  model,
  posterior,
  variables,
}: Result): string | undefined {
  if (!finding || !posterior) return undefined;
  const found = symmetryOf(finding, variables.length);
  const map = Symmetry.read([model.permutation], variables.length);
  const counts = `${withCommas(model.parameters)} parameters, against the finding's ${withCommas(finding.parameters)}`;
  if (found.generators.length === 0)
    return map.generators.length === 0
      ? 'It agrees with the finding.'
      : 'It is not a finding: its prior rewards nearly any pooling of entries, even by chance.';
  if (found.isSigned && !found.includes(map))
    return 'It cannot be the finding, since a plain permutation changes no sign.';
  if (map.generators.length === 0)
    return `It misses the finding, since ${finding.kind === 'exact' ? 'its prior does not suit this table' : 'it asks for an exact symmetry, with equal variances'}.`;
  if (found.includes(map))
    return model.parameters === finding.parameters
      ? 'It is the same symmetry as the finding.'
      : `It is a part of the finding: ${counts}.`;
  return map.includes(found)
    ? `It holds the finding, and pools more than the rows bear out: ${counts}.`
    : `It differs from the finding, since it asks for an exact symmetry${model.parameters < finding.parameters ? ' and rewards any pooling' : ''}: ${counts}.`;
}

/** The summary's details. Older results spell a huge Bayes factor as 7.680e1284. */
export function summaryDetails({ summary }: Result): string[] {
  return summary.details.map((detail) =>
    detail.replace(/(\d\.\d+)e(\d+)(?= times)/, (_, digits: string, power: string) =>
      fromLogarithm(Math.log(Number(digits)) + Number(power) * Math.LN10),
    ),
  );
}
