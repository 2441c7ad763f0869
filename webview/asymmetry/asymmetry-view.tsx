import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { noSymmetryWords, tellAsymmetry } from '../../src/analysis/export/asymmetry-words';
import { optionsFor, symmetryOf } from '../../src/analysis/export/choice';
import type { AsymmetryReport } from '../../src/analysis/result';
import { JobStatus } from '../controls/job-status';
import { Notice } from '../controls/notice';
import { Button } from '../controls/toolkit';
import { send } from '../host';
import type { Scene } from '../scene';
import { TakeAway } from './take-away';
import { UnlikeVariables } from './unlike-variables';
import { WrongValues } from './wrong-values';

/** Whichever has something to act on comes first. */
function questionsInOrder({ checked, variables }: AsymmetryReport): (typeof WrongValues)[] {
  const areValuesSound = !checked?.wrongCells && !checked?.swappedRows;
  return areValuesSound && variables.some(({ standsOut }) => standsOut)
    ? [UnlikeVariables, WrongValues]
    : [WrongValues, UnlikeVariables];
}

/** What breaks the selected symmetry, and how to go on with it elsewhere. */
export function AsymmetryView({ scene }: { scene: Scene }): JSX.Element {
  const { state, result, model, selected, answer, change } = scene;
  const last = state.studies.asymmetry;
  const report = useMemo(
    () =>
      last && symmetryOf(last, result.variables.length).equals(selected.symmetry)
        ? last
        : undefined,
    [last, selected],
  );
  const words = useMemo(() => report && tellAsymmetry(report, result), [report, result]);
  const check = (): void =>
    send({
      type: 'study',
      study: 'asymmetry',
      options: optionsFor(model.permutation),
    });
  const hasRows = state.table === 'current' && !result.options.covariance;
  const isWanted = !selected.isNoSymmetry && (!report || (hasRows && !report.checked));
  useEffect(() => {
    if (isWanted) check();
  }, [model.permutation, result, hasRows]);

  if (selected.isNoSymmetry)
    return (
      <Notice
        kind="info"
        message={`${noSymmetryWords(selected !== answer)} If you know which variables belong together, type them on the Symmetry tab, as in (left,right).`}
      >
        <Button onClick={() => change({ tab: 'symmetry' })}>Go to the Symmetry tab</Button>
      </Notice>
    );
  return (
    <>
      {report && <p class="lead">{report.sentence}</p>}
      <JobStatus state={state} task="asymmetry" />
      {!report && state.failures.asymmetry && state.table !== 'changed' && (
        <div class="actions">
          <Button onClick={check}>Check the rows</Button>
        </div>
      )}
      {report && words && (
        <>
          {questionsInOrder(report).map((Question) => (
            <Question key={Question} scene={scene} report={report} words={words} />
          ))}
          <TakeAway scene={scene} report={report} />
        </>
      )}
    </>
  );
}
