import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { opensInEditor } from '../../src/analysis/export/address';
import { cellTable, swappedRows, swappedTable } from '../../src/analysis/export/asymmetry-tables';
import { QUESTIONS, type AsymmetryWords } from '../../src/analysis/export/asymmetry-words';
import type { AsymmetryReport } from '../../src/analysis/result';
import { send } from '../host';
import { Plot } from '../plots/plot';
import { isAtHand, type Scene } from '../scene';
import { profileChart } from './profile-chart';
import { RankedTable } from './ranked-table';

export interface Answering {
  scene: Scene;
  report: AsymmetryReport;
  words: AsymmetryWords;
}

export function WrongValues({ scene: { state, result }, report, words }: Answering): JSX.Element {
  const { cells, profile } = report;
  const chart = useMemo(() => profile && profileChart(profile, result), [profile, result]);
  const canSelect = isAtHand(state) && opensInEditor(result.input);
  const revealLine = (line: number): void => send({ type: 'revealLine', line });
  const revealCell = (row: number): void =>
    send({ type: 'revealCell', line: cells[row].line, column: cells[row].column });
  return (
    <section class="part-of-page question" aria-label={QUESTIONS.values}>
      <h2>{QUESTIONS.values}</h2>
      <p>
        {words.cells}{' '}
        {canSelect && cells.length > 0 && <strong>Click one to see it in the table.</strong>}
      </p>
      {chart && (
        <div class="columns">
          <div>
            <RankedTable
              name="Suspect values"
              table={cellTable(report, result)}
              onPick={isAtHand(state) ? revealCell : undefined}
            />
            {words.swapped && <p>{words.swapped}</p>}
            <RankedTable
              name="Reversed rows"
              isFolded={!report.checked?.swappedRows}
              table={swappedTable(report, result)}
              onPick={canSelect ? (row) => revealLine(swappedRows(report)[row].line) : undefined}
            />
          </div>
          <div>
            <Plot chart={chart} onClick={({ x }) => canSelect && revealLine(Number(x))} />
            {words.drift && <p>{words.drift}</p>}
          </div>
        </div>
      )}
    </section>
  );
}
