import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Candidate } from '../../src/analysis/result';
import { shortLabels } from '../../src/core/names/labels';
import { SketchFigure } from '../plots/sketch';
import { symmetryOf } from '../../src/analysis/export/choice';
import { countedFromZero } from '../../src/core/shape/describe';
import { patternOf } from '../shape/pattern';
import { shapeSketch } from '../shape/shape-sketch';
import { Verdict } from './verdict';

/** The finding, while the paper's search still refines the probabilities. */
export function EarlyFinding(props: {
  finding: Candidate;
  variables: readonly string[];
}): JSX.Element {
  const { finding, variables } = props;
  // It comes anew with every report of progress.
  const shape = useMemo(() => {
    const pattern = patternOf(
      countedFromZero(finding.shape),
      symmetryOf(finding, variables.length),
    );
    const spec = {
      title: 'Shape',
      pattern,
      labels: shortLabels(variables),
      departure: finding.departure,
    };
    return <SketchFigure sketch={shapeSketch(spec)()} />;
  }, [finding.generators.join()]);
  return (
    <section class="answer early" aria-label="Found so far">
      <p class="headline">{finding.shape.headline}</p>
      <Verdict candidate={finding} />
      {shape}
    </section>
  );
}
