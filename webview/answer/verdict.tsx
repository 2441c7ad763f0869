import type { JSX } from 'preact';
import { VERDICT_LABELS } from '../../src/analysis/export/reading';
import { EVIDENCE_LABELS } from '../../src/analysis/export/tables';
import type { Candidate, Result } from '../../src/analysis/result';

const VERDICT_HELP: Record<Candidate['kind'], string> = {
  exact:
    'No departure shows, in correlations or variances, and the rows are enough that one that matters would have.',
  approximate:
    'The pattern is closer than the best of so many tries would be by chance, but it is not shown to be exact.',
  none: 'It is no closer than the best of so many tries would be by chance.',
  undecided: 'The rows, or the time, were too few to tell.',
};

const EVIDENCE_HELP: Record<Result['summary']['evidence'], string> = {
  none: 'The data do not favour a symmetry over none.',
  weak: 'Less than 5 times as probable as no symmetry.',
  moderate:
    'At least 5 times as probable as no symmetry, but short of strong: under 100 times, or under 90% probable.',
  strong: 'Over 100 times as probable as no symmetry, and after a search, at least 90% probable.',
  doubtful:
    'It beats no symmetry, but may not be the true one: the rows are few, rivals fit as well, the search is unsettled, or a test rejects it.',
};

/** How nearly a candidate holds. The words before the colon make its badge. */
export function Verdict({
  candidate: { kind, verdict, generators },
}: {
  candidate: Candidate;
}): JSX.Element {
  // The headline has said it.
  if (generators.length === 0 && kind === 'none') return <p class="verdict">{verdict}</p>;
  const [, badge = VERDICT_LABELS[kind], rest = verdict] = /^([^:.]+): (.*)$/s.exec(verdict) ?? [];
  return (
    <p class="verdict">
      <span class={`evidence ${kind}`} tabIndex={0} data-help={VERDICT_HELP[kind]}>
        {badge}
      </span>{' '}
      {rest.charAt(0).toUpperCase() + rest.slice(1)}
    </p>
  );
}

/** How far the paper's permutation is to be trusted. */
export function EvidenceBadge({ evidence }: Pick<Result['summary'], 'evidence'>): JSX.Element {
  return (
    <span class={`evidence ${evidence}`} tabIndex={0} data-help={EVIDENCE_HELP[evidence]}>
      {EVIDENCE_LABELS[evidence]}
    </span>
  );
}
