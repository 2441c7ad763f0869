import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { nameOfCandidate } from '../../src/analysis/export/choice';
import { labelsOf } from '../../src/analysis/export/reading';
import { judgementOf } from '../../src/analysis/export/tables';
import type { Candidate } from '../../src/analysis/result';
import { candidatesOf, type Scene } from '../scene';
import { Headings, SelectableRows } from '../views/selectable-rows';
import { STATISTICS } from './statistics';

const HEADINGS = [
  {
    label: 'Candidates',
    help: 'The finding, the best of each other shape, and what the names suggest. Click one to see it everywhere.',
  },
  { label: 'Verdict', help: 'It allows for how many patterns were tried.' },
  {
    label: 'Departure',
    help: 'By how much the correlations that should be equal differ, beyond what noise explains.',
  },
  STATISTICS.parameters,
];

/** The best that the names suggest, and the one that is selected, are always shown too. */
const FIRST_SHOWN = 4;

export function Candidates({ scene }: { scene: Scene }): JSX.Element | null {
  const { result, state, model, select } = scene;
  const [showsAll, setShowsAll] = useState(false);
  const rows = useMemo(() => {
    const found = candidatesOf(result);
    const typed = state.scored
      .flatMap(({ candidate }) => candidate ?? [])
      .filter((own) => found.every((other) => nameOfCandidate(other) !== nameOfCandidate(own)));
    const all = [...found, ...typed];
    const labels = labelsOf(all, result.variables);
    return all.map((candidate, k) => {
      const tag = k < found.length ? namesTag(candidate) : <span class="tag">yours</span>;
      return {
        value: nameOfCandidate(candidate),
        isTagged: tag !== undefined,
        cells: [
          <>
            {labels[k]} {tag}
          </>,
          ...judgementOf(candidate),
        ],
      };
    });
  }, [result, state.scored]);
  const firstTagged = rows.findIndex(({ isTagged }) => isTagged);
  const shown = rows.filter(
    ({ value }, k) =>
      showsAll ||
      rows.length <= FIRST_SHOWN + 1 ||
      k < FIRST_SHOWN ||
      k === firstTagged ||
      value === model.permutation,
  );
  if (rows.length === 0) return null;
  return (
    <div>
      <table class="candidates choices" role="grid" aria-label="Candidates">
        <Headings columns={HEADINGS} />
        <SelectableRows rows={shown} selected={model.permutation} onSelect={select} />
      </table>
      {(showsAll || shown.length < rows.length) && (
        <button class="link" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show fewer' : `Show all ${rows.length} candidates`}
        </button>
      )}
    </div>
  );
}

function namesTag({ fromNames }: Candidate): JSX.Element | undefined {
  return fromNames === undefined ? undefined : (
    <span class="tag" data-help={`The names suggest it: ${fromNames}`}>
      from the names
    </span>
  );
}
