import type { JSX } from 'preact';
import { useCallback, useMemo, useState } from 'preact/hooks';
import type { Result } from '../../src/analysis/result';
import { averageOverClasses, colourEntries } from '../../src/core/symmetry/colouring';
import { readFormatted } from '../../src/core/permutation/notation';
import { listed } from '../../src/core/wording';
import { CycleChips } from '../answer/cycle-chips';
import { Figures } from '../controls/figures';
import { STATISTICS } from '../answer/statistics';
import { JobStatus } from '../controls/job-status';
import { Button, TextField } from '../controls/toolkit';
import { variableAxes } from '../heatmaps/axes';
import { GroupHeatmaps } from '../heatmaps/group-heatmaps';
import { sampleScale } from '../heatmaps/kinds';
import { send } from '../host';
import { cycleOrder, type Scene } from '../scene';
import { shortName } from './model-names';

export function OrbitsView({ scene }: { scene: Scene }): JSX.Element {
  const { state } = scene;
  const joint = state.studies.jointSymmetry;
  const [generators, setGenerators] = useState('');
  const combine = (): void => send({ type: 'study', study: 'orbits', options: { generators } });
  return (
    <>
      <p class="muted">
        The search weighs one permutation at a time. When several fit about equally, the truth may
        be the larger symmetry that they make together. An orbit is a set of variables that it
        mixes.
      </p>
      {joint ? (
        <JointSymmetry scene={scene} joint={joint} />
      ) : (
        <p class="lead">Here the leading symmetries make no larger one together.</p>
      )}
      <div class="entry">
        <TextField
          label="Permutations of your own, between semicolons"
          placeholder="(1,2); (3,4)"
          value={generators}
          onInput={setGenerators}
          onEnter={combine}
        />
        <Button onClick={combine} disabled={generators.trim() === ''}>
          Combine
        </Button>
      </div>
      <JobStatus state={state} task="orbits" />
    </>
  );
}

function JointSymmetry({
  scene,
  joint,
}: {
  scene: Scene;
  joint: NonNullable<Result['jointSymmetry']>;
}): JSX.Element {
  const { result, samples, view, change, isInCycleOrder } = scene;
  const { variables } = result;
  const { orbits, axes, classes } = useMemo(() => {
    const generators = joint.generators.map((name) => readFormatted(name, variables.length));
    const cycles = joint.orbits.map((orbit) => orbit.map((number) => number - 1));
    const order = isInCycleOrder ? cycleOrder(cycles) : [...variables.keys()];
    return {
      orbits: cycles,
      axes: variableAxes({ result, order, cycles, isInCycleOrder }, generators),
      classes: colourEntries(generators, generators[0].length),
    };
  }, [joint, result, isInCycleOrder]);
  const build = useCallback(
    (g: number) => ({
      layers: [
        { title: 'Sample covariance', matrix: samples[g] },
        {
          title: 'Estimate under the joint symmetry',
          matrix: averageOverClasses(samples[g], classes),
        },
      ],
      scale: sampleScale(samples[g]),
    }),
    [samples, classes],
  );
  const lit = orbits.find((orbit) => orbit.includes(view.variable ?? -1)) ?? [];
  const toggle = (variable: number): void =>
    change({ variable: lit.includes(variable) ? null : variable });
  const { parameters, logLikelihood, aic, bic } = STATISTICS;
  return (
    <>
      <p class="lead">{joint.sentence}</p>
      <CycleChips cycles={orbits} names={variables} lit={lit} areSets onToggle={toggle} />
      <Figures
        items={[parameters, logLikelihood, aic, bic].map(({ label, help, show }) => [
          label,
          help,
          show({ ...result.model, ...joint }),
        ])}
      />
      <p class="muted">
        Made of{' '}
        {listed(
          joint.generators.map((name) => shortName(scene, name)),
          4,
        )}
        .
      </p>
      <GroupHeatmaps scene={{ result, lit, toggle }} axes={axes} build={build} />
    </>
  );
}
