import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { withRemedy } from '../../src/analysis/remedy';
import type { Remedy } from '../../src/analysis/result';
import { Button, TextField } from '../controls/toolkit';
import { send } from '../host';
import type { Scene } from '../scene';

/** One button for each way out of a warning or a refusal. It runs the analysis again. */
export function Remedies(
  props: Pick<Scene, 'state'> & { remedies?: Remedy[] },
): JSX.Element | null {
  const { state, remedies = [] } = props;
  if (state.table === 'none') return null;
  const apply = ({ options }: Remedy): void =>
    send({ type: 'run', options: withRemedy(state.options, options) });
  return (
    <>
      {remedies.map((remedy) =>
        remedy.options.covariance ? (
          <SampleSize remedy={remedy} onApply={apply} />
        ) : (
          <Button onClick={() => apply(remedy)}>{remedy.label}</Button>
        ),
      )}
    </>
  );
}

/** A matrix says all but how many observations lie behind it. If it prints that too, it is filled in. */
function SampleSize(props: { remedy: Remedy; onApply: (remedy: Remedy) => void }): JSX.Element {
  const { remedy, onApply } = props;
  const [typed, setTyped] = useState(String(remedy.options.n ?? ''));
  const n = Number(typed.replace(/[, ](?=\d{3}\b)/g, ''));
  const isValid = Number.isSafeInteger(n) && n >= 2;
  const apply = (): void => {
    if (isValid) onApply({ ...remedy, options: { ...remedy.options, n } });
  };
  return (
    <>
      <TextField
        label="Sample size n"
        isBare
        placeholder="Sample size n"
        value={typed}
        onInput={setTyped}
        onEnter={apply}
      />
      <Button kind="primary" disabled={!isValid} onClick={apply}>
        {remedy.label}
      </Button>
    </>
  );
}
