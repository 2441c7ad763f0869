import type { JSX } from 'preact';
import { isPreliminary } from '../../src/analysis/schema/preliminary';
import { isFromEarlierRelease } from '../../src/analysis/schema/release';
import { isBinary } from '../../src/analysis/export/address';
import type { Failure } from '../../src/engine/protocol';
import { JobStatus } from '../controls/job-status';
import { Notice } from '../controls/notice';
import { Button } from '../controls/toolkit';
import { send } from '../host';
import { SearchProgress } from '../posterior/search-progress';
import type { Scene } from '../scene';
import { Remedies } from './remedies';

type Props = Pick<Scene, 'state' | 'view' | 'change'>;

const EARLIER_RELEASE = 'An earlier release made this result. A new run may give a better answer.';

/** What stands above the answer: a running search, a failed one, or a result that is out of date. */
export function Status(props: Props): JSX.Element | null {
  const { jobs, failures, table, name, options, result } = props.state;
  // Its search shows its progress in the place of what it will find.
  if (result && isPreliminary(result)) return null;
  if (jobs.search)
    return (
      <section class="card" aria-label="Search in progress">
        <JobStatus state={props.state} task="search" />
        <SearchProgress {...props} />
      </section>
    );
  if (failures.search) return <Failed {...props} failure={failures.search} />;
  if (result && table === 'missing')
    return (
      <Notice
        kind="info"
        message={`${name}: the table is gone. This result is whole, and can be saved.`}
      />
    );
  const runAgain = (
    <Button kind="primary" onClick={() => send({ type: 'run', options })}>
      Run again
    </Button>
  );
  if (table === 'changed')
    return (
      <Notice kind="warning" message="This result is out of date: the table has changed.">
        {runAgain}
      </Notice>
    );
  if (!result || !isFromEarlierRelease(result)) return null;
  return (
    <Notice kind="info" message={EARLIER_RELEASE}>
      {table === 'current' && runAgain}
    </Notice>
  );
}

function Failed({ state, view, change, failure }: Props & { failure: Failure }): JSX.Element {
  const { kind, message, line, remedies, stack } = failure;
  const { options, defaults, result, table } = state;
  const earlier = result ? ' The result below is the earlier one.' : '';
  const hasOwnOptions = JSON.stringify(options) !== JSON.stringify(defaults);
  // Which sheet, or how many observations: nothing is at fault, and the answers are all that is needed.
  const isQuestion = remedies?.some((remedy) => remedy.options.sheet ?? remedy.options.covariance);
  if (isQuestion && table !== 'none')
    return (
      <Notice kind="info" message={message + earlier}>
        <Remedies remedies={remedies} state={state} />
      </Notice>
    );
  return (
    <>
      <Notice kind={kind === 'cancelled' ? 'info' : 'error'} message={message + earlier}>
        {table !== 'none' && (
          <>
            <Remedies remedies={remedies} state={state} />
            {line !== undefined && !isBinary(state.name) && (
              <Button onClick={() => send({ type: 'revealLine', line })}>Go to line {line}</Button>
            )}
            <Button onClick={() => send({ type: 'run', options })}>Run again</Button>
            {view.tab !== 'options' && (
              <Button onClick={() => change({ tab: 'options' })}>Options</Button>
            )}
            {kind === 'input' && hasOwnOptions && (
              <Button onClick={() => send({ type: 'run', options: defaults })}>
                Run with the defaults
              </Button>
            )}
          </>
        )}
      </Notice>
      {stack && (
        <details>
          <summary>Details for a bug report</summary>
          <pre>{stack}</pre>
        </details>
      )}
    </>
  );
}
