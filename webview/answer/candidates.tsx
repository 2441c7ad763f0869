import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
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
    help: 'The finding, and the rivals that you might prefer. Click one to see it everywhere.',
  },
  { label: 'Verdict', help: 'It allows for how many patterns were tried.' },
  {
    label: 'Departure',
    help: 'By how much the correlations that should be equal differ, beyond what noise explains.',
  },
  STATISTICS.parameters,
];

/** A list of one would only repeat the headline. */
export function Candidates({ scene }: { scene: Scene }): JSX.Element | null {
  const { result, state, model, select } = scene;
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
        cells: [
          <>
            {labels[k]} {tag}
          </>,
          ...judgementOf(candidate),
        ],
      };
    });
  }, [result, state.scored]);
  if (rows.length < 2) return null;
  return (
    <table class="candidates choices" role="grid" aria-label="Candidates">
      <Headings columns={HEADINGS} />
      <SelectableRows rows={rows} selected={model.permutation} onSelect={select} />
    </table>
  );
}

function namesTag({ fromNames }: Candidate): JSX.Element | undefined {
  return fromNames === undefined ? undefined : (
    <span class="tag" data-help={`The names suggest it: ${fromNames}`}>
      from the names
    </span>
  );
}
