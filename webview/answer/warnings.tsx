import type { JSX } from 'preact';
import type { Warning } from '../../src/analysis/result';
import { Notice } from '../controls/notice';
import { Button } from '../controls/toolkit';
import { send } from '../host';
import type { Scene } from '../scene';
import { Remedies } from './remedies';

export function Warnings({ scene, warnings }: { scene: Scene; warnings: Warning[] }): JSX.Element {
  return (
    <>
      {warnings.map((warning) => (
        <Notice kind="warning" message={warning.message}>
          <Remedies remedies={warning.remedies} state={scene.state} />
          <NextStep warning={warning} scene={scene} />
        </Notice>
      ))}
    </>
  );
}

/** Remedies that are a step in the panel, not a change of options. */
function NextStep({
  warning: { code },
  scene,
}: {
  warning: Warning;
  scene: Scene;
}): JSX.Element | null {
  const { state, change } = scene;
  if (['partial', 'chains-disagree', 'no-probabilities'].includes(code)) {
    return (
      <Button disabled={Boolean(state.jobs.search)} onClick={() => send({ type: 'continue' })}>
        Search longer
      </Button>
    );
  }
  if (code === 'unlike-variances')
    return <Button onClick={() => change({ tab: 'options' })}>Set factors</Button>;
  if (code !== 'few-rows' && code !== 'no-mle') return null;
  const estimate = (): void => {
    if (!state.studies.estimate && !state.jobs.estimate)
      send({ type: 'study', study: 'estimate', options: {} });
    change({ tab: 'estimate' });
  };
  return <Button onClick={estimate}>{code === 'few-rows' ? 'Check' : 'Get an estimate'}</Button>;
}
