import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { isPreliminary } from '../../src/analysis/schema/preliminary';
import { Candidates } from '../answer/candidates';
import { Details } from '../answer/details';
import { fitOf, shapeOf } from '../answer/sketches';
import { Deferred } from '../controls/deferred';
import { Button } from '../controls/toolkit';
import { ChosenHeatmaps } from '../heatmaps/chosen-heatmaps';
import { send } from '../host';
import { SketchFigure } from '../plots/sketch';
import { CycleLine } from '../posterior/cycle-line';
import { PaperSection } from '../posterior/paper-section';
import { PendingPosterior } from '../posterior/search-progress';
import { isAtHand, type Scene } from '../scene';
import { PermutationBox } from './permutation-box';

const SLOW_FROM = 300;

export function SymmetryView({ scene }: { scene: Scene }): JSX.Element {
  const { result, selected, lit, light } = scene;
  const shape = useMemo(() => shapeOf(scene, selected), [selected]);
  const after = (frames: number): number => (result.variables.length >= SLOW_FROM ? frames : 0);
  return (
    <>
      <CycleLine scene={scene} />
      <div class={`overview ${shape ? '' : 'shapeless'}`}>
        <div>
          {shape && (
            <div class="shape">
              <SketchFigure sketch={shape({ lit, toggle: light })} />
              <Actions scene={scene} />
            </div>
          )}
          <Deferred frames={after(2)}>
            <Fit scene={scene} />
          </Deferred>
        </div>
        <div>
          <Deferred frames={after(1)}>
            <ChosenHeatmaps scene={scene} />
          </Deferred>
          <div class="rivals">
            <Candidates scene={scene} />
            <Details scene={scene} />
            <PermutationBox scene={scene} />
          </div>
        </div>
      </div>
      <Deferred frames={after(3)}>
        {isPreliminary(result) ? (
          <PendingPosterior scene={scene} />
        ) : (
          <PaperSection scene={scene} />
        )}
      </Deferred>
    </>
  );
}

function Fit({ scene }: { scene: Scene }): JSX.Element | null {
  const { selected, lit, light } = scene;
  const fit = useMemo(() => fitOf(scene, selected), [selected]);
  if (!fit) return null;
  return (
    <div class="fit">
      <SketchFigure sketch={fit({ lit, toggle: light })} />
    </div>
  );
}

function Actions({ scene: { state, selected, lit } }: { scene: Scene }): JSX.Element {
  const { permutation } = selected.model;
  const what = selected.symmetry.generators.length > 1 ? 'generators' : 'permutation';
  return (
    <div class="actions">
      {lit.length === 0 && <span class="muted">Click a part to light it.</span>}
      {lit.length > 0 && isAtHand(state) && (
        <Button
          onClick={() => send({ type: 'revealVariables', variables: [...lit] })}
          help="Select the lit columns in the table's editor."
        >
          Reveal columns
        </Button>
      )}
      <Button
        help={`Copy ${permutation.length > 40 ? `the ${what}` : permutation}, in cycle notation.`}
        onClick={() => send({ type: 'export', kind: 'permutation', permutation, figures: [] })}
      >
        Copy the {what}
      </Button>
    </div>
  );
}
