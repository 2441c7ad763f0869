import type { JSX } from 'preact';
import { describeSymmetry } from '../../src/core/permutation/describe';
import { Button } from '../controls/toolkit';
import { Figures } from '../controls/figures';
import { send } from '../host';
import type { Scene } from '../scene';
import { CycleChips } from './cycle-chips';
import { STATISTICS, type Statistic } from './statistics';

/** The model that every view shows: its cycles and its figures. */
export function SelectedModel({ scene }: { scene: Scene }): JSX.Element {
  const { result, state, model, permutation, cycles, lit, change, toggle } = scene;
  const { variables, posterior, against } = result;
  const isOther = model.permutation !== result.model.permutation;
  const rank = 1 + (posterior?.top.findIndex((row) => row.permutation === model.permutation) ?? -1);

  const helpFor = (statistic: Statistic): string =>
    statistic === STATISTICS.bayesFactor && against.permutation !== '()'
      ? `How many times as probable this symmetry is as ${against.permutation}, given the data.`
      : statistic.help;
  return (
    <section class={`card selected ${isOther ? 'other' : ''}`} aria-label="Selected model">
      <div class="spread">
        <p class="one-line">
          <strong>
            {isOther
              ? rank > 0
                ? `Rank ${rank}:`
                : 'Selected:'
              : posterior
                ? 'Best model'
                : 'Given model'}
          </strong>{' '}
          {isOther && describeSymmetry(permutation, variables)}
          {!isOther && cycles.length < variables.length && (
            <span class="muted">· click a cycle to light it up</span>
          )}
        </p>
        <div class="actions">
          {isOther && (
            <Button onClick={() => change({ permutation: null })}>
              Back to the {posterior ? 'best' : 'given one'}
            </Button>
          )}
          {(state.table === 'current' || state.table === 'changed') &&
            cycles.length < variables.length && (
              <Button
                disabled={lit.length === 0}
                onClick={() => send({ type: 'revealVariables', variables: [...lit] })}
                help="Select the lit cycle's columns in the table's editor."
              >
                Reveal columns
              </Button>
            )}
          <Button
            label="Copy the permutation"
            help={`Copy ${model.permutation.length > 40 ? 'the permutation' : model.permutation}, as gips and permsym read it.`}
            onClick={() =>
              send({
                type: 'export',
                kind: 'permutation',
                permutation: model.permutation,
                figures: [],
              })
            }
          >
            Copy
          </Button>
        </div>
      </div>
      <CycleChips cycles={cycles} names={variables} lit={lit} onToggle={toggle} />
      <Figures
        items={Object.values(STATISTICS).map((statistic) => [
          statistic.label,
          helpFor(statistic),
          statistic.show(model),
        ])}
      />
    </section>
  );
}
