import type { JSX } from 'preact';
import { withRemedy } from '../../src/analysis/remedy';
import type { Remedy } from '../../src/analysis/result';
import { Button } from '../controls/toolkit';
import { send } from '../host';
import type { Scene } from '../scene';

/** One button for each way out of a warning or a refusal. It runs the analysis again. */
export function Remedies(
  props: Pick<Scene, 'state' | 'change'> & { remedies?: Remedy[] },
): JSX.Element | null {
  const { state, change, remedies = [] } = props;
  if (state.table === 'none') return null;
  const apply = (remedy: Remedy): void => {
    const options = withRemedy(state.options, remedy.options);
    send({ type: 'run', options });
    // Only the user knows n, and the refusal will ask for it.
    if (options.covariance && options.n === undefined) change({ tab: 'options' });
  };
  return (
    <>
      {remedies.map((remedy) => (
        <Button onClick={() => apply(remedy)}>{remedy.label}</Button>
      ))}
    </>
  );
}
