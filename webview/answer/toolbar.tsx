import type { JSX } from 'preact';
import { isPreliminary } from '../../src/analysis/schema/preliminary';
import { counted } from '../../src/core/wording';
import type { PanelState } from '../../src/messages/messages';
import { StopButton } from '../controls/job-status';
import { Button } from '../controls/toolkit';
import { send } from '../host';
import type { Scene } from '../scene';

const WAIT = 'Wait for the search to end, or stop it.';

function ContinueButton({ state }: { state: PanelState }): JSX.Element | null {
  if (!state.result?.search?.checkpoint || state.jobs.search) return null;
  return (
    <Button
      onClick={() => send({ type: 'continue' })}
      help="Search on from here, with the same budget again."
    >
      Continue
    </Button>
  );
}

export function Toolbar({ state, change }: Pick<Scene, 'state' | 'change'>): JSX.Element {
  const { name, result, options, table } = state;
  const groups = result?.sample.groups.length ?? 1;
  const isWaiting = result !== null && isPreliminary(result);
  const save = (): void =>
    send({ type: 'export', kind: 'analysis', permutation: '()', figures: [] });
  return (
    <header class="toolbar">
      <p class="muted">
        <strong>{name}</strong>
        {result &&
          ` · ${counted(result.variables.length, 'variable')} · ${counted(result.n, 'row')}`}
        {groups > 1 && ` in ${groups} groups`}
      </p>
      {state.jobs.search && <StopButton task="search" />}
      {result && (
        <div class="actions">
          {!result.search && table !== 'none' && !state.jobs.search && (
            <Button
              onClick={() => {
                send({ type: 'run', options });
                change({ tab: 'symmetry' });
              }}
            >
              Find the best symmetry
            </Button>
          )}
          <ContinueButton state={state} />
          <Button
            onClick={save}
            disabled={isWaiting}
            help={
              isWaiting
                ? WAIT
                : 'Save the analysis as a .permsym.json file, which opens without the table.'
            }
          >
            Save…
          </Button>
          <Button
            onClick={() => send({ type: 'pickExport' })}
            disabled={isWaiting}
            help={isWaiting ? WAIT : undefined}
          >
            Export…
          </Button>
        </div>
      )}
    </header>
  );
}
