import type { JSX } from 'preact';
import { QUESTIONS } from '../../src/analysis/export/asymmetry-words';
import type { ExportKind } from '../../src/messages/messages';
import { Button } from '../controls/toolkit';
import { send } from '../host';
import type { Answering } from './wrong-values';

const OFFERS: [kind: ExportKind, label: string, about: string][] = [
  [
    'components',
    'Components…',
    'A CSV of each row’s means over partners, and its differences from them.',
  ],
  ['r', 'R script…', 'Reads your table and rebuilds the covariance under this symmetry.'],
  ['python', 'Python script…', 'The same, with NumPy.'],
  ['lavaan', 'lavaan model…', 'An R script that tests this symmetry as a structural model.'],
  ['methods', 'Copy methods', 'This paragraph, for a paper:'],
];

export function TakeAway({
  scene: { state, model },
  report,
}: Omit<Answering, 'words'>): JSX.Element {
  const hasRows = report.checked !== undefined && state.table === 'current';
  return (
    <section class="part-of-page question" aria-label={QUESTIONS.exports}>
      <h2>{QUESTIONS.exports}</h2>
      <div class="offers">
        {OFFERS.map(([kind, label, about]) => {
          const lacksRows = kind === 'components' && !hasRows;
          return (
            <>
              <Button
                disabled={lacksRows}
                onClick={() =>
                  send({ type: 'export', kind, permutation: model.permutation, figures: [] })
                }
              >
                {label}
              </Button>
              <p>{lacksRows ? 'This needs the rows of the table that was analysed.' : about}</p>
            </>
          );
        })}
      </div>
      <p class="card muted">{report.methods}</p>
    </section>
  );
}
