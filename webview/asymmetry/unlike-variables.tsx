import type { JSX } from 'preact';
import { orbitTable, variableTable } from '../../src/analysis/export/asymmetry-tables';
import { QUESTIONS } from '../../src/analysis/export/asymmetry-words';
import { withRemedy } from '../../src/analysis/remedy';
import { Button } from '../controls/toolkit';
import { send } from '../host';
import { isAtHand } from '../scene';
import { RankedTable } from './ranked-table';
import type { Answering } from './wrong-values';

const LEAVE_OUT_HELP = 'Runs the analysis again without it. The Options tab brings it back.';

export function UnlikeVariables({
  scene: { state, result },
  report,
  words,
}: Answering): JSX.Element {
  const names = report.variables.map(({ variable }) => result.variables[variable - 1]);
  const outstanding = names.filter((_, k) => report.variables[k].standsOut);
  const canLeaveOut = isAtHand(state) && result.variables.length > 2;
  const leaveOut = (exclude: string[]): void =>
    send({ type: 'run', options: withRemedy(state.options, { exclude }) });
  const action = (row: number): JSX.Element => (
    <button
      class="link"
      aria-label={`Leave out ${names[row]}`}
      data-help={LEAVE_OUT_HELP}
      onClick={() => leaveOut([names[row]])}
    >
      Leave out
    </button>
  );
  return (
    <section class="part-of-page question" aria-label={QUESTIONS.variables}>
      <h2>{QUESTIONS.variables}</h2>
      <div class="spread">
        <p>{words.variables}</p>
        {canLeaveOut && outstanding.length > 1 && (
          <Button
            help={LEAVE_OUT_HELP.replaceAll(' it', ' them')}
            onClick={() => leaveOut(outstanding)}
          >
            Leave out these {outstanding.length}
          </Button>
        )}
      </div>
      <RankedTable
        name="Variables"
        table={variableTable(report, result)}
        action={canLeaveOut ? action : undefined}
      />
      {words.means && <p>{words.means}</p>}
      <RankedTable name="Means and agreement" table={orbitTable(report, result)} />
    </section>
  );
}
