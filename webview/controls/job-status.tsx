import type { JSX } from 'preact';
import type { PanelState, Task } from '../../src/messages/messages';
import { send } from '../host';
import { Notice } from './notice';
import { Button } from './toolkit';

/** A job's progress, or why it failed. The search's Stop button is in the toolbar. */
export function JobStatus({
  state,
  task,
  label,
}: {
  state: PanelState;
  task: Task;
  /** In place of the name of its phase. */
  label?: string;
}): JSX.Element | null {
  const [progress, failure] = [state.jobs[task], state.failures[task]];
  if (failure)
    return (
      <Notice kind={failure.kind === 'cancelled' ? 'info' : 'error'} message={failure.message} />
    );
  if (!progress) return null;
  const { fraction } = progress;
  const phase = label ?? progress.phase;
  return (
    <div class="job">
      <span class="spinner" aria-hidden="true" />
      <span role="status">{phase}…</span>
      {fraction !== null && <progress value={fraction} aria-label={phase} />}
      {task !== 'search' && <StopButton task={task} />}
    </div>
  );
}

export function StopButton({ task }: { task: Task }): JSX.Element {
  return (
    <Button onClick={() => send({ type: 'stop', task })} help="Stop, and keep the best so far.">
      Stop
    </Button>
  );
}
