import type { JSX } from 'preact';
import { placeWarnings, summaryDetails } from '../../src/analysis/export/reading';
import { Button } from '../controls/toolkit';
import type { Scene } from '../scene';
import { EvidenceBadge, Verdict } from './verdict';
import { Warnings } from './warnings';

/** The selected symmetry in plain words, and whatever should be known before trusting it. */
export function Answer({ scene }: { scene: Scene }): JSX.Element {
  const { result, selected, answer, change } = scene;
  const isOther = selected !== answer;
  const headline = isOther || result.finding ? selected.pattern.headline : result.summary.headline;
  const back = result.finding ? 'finding' : 'best';
  return (
    <section class={`answer ${isOther ? 'other' : ''}`} aria-label="Answer">
      <h1>{headline}</h1>
      <div class="spread">
        <HowNearly scene={scene} />
        {isOther && (
          <Button onClick={() => change({ permutation: null })}>
            Back to the {(result.search ?? result.groupSearch) ? back : 'given one'}
          </Button>
        )}
      </div>
      {selected.isNoSymmetry && selected.model.candidate?.details.map((detail) => <p>{detail}</p>)}
      <Warnings scene={scene} warnings={placeWarnings(result).ofAnswer} />
    </section>
  );
}

function HowNearly({ scene: { result, selected, answer, model } }: { scene: Scene }): JSX.Element {
  if (model.candidate) return <Verdict candidate={model.candidate} />;
  if (selected === answer)
    return (
      <p>
        <EvidenceBadge evidence={result.summary.evidence} /> {summaryDetails(result).join(' ')}
      </p>
    );
  const rank =
    1 + (result.posterior?.top.findIndex((row) => row.permutation === model.permutation) ?? -1);
  const { points, observed } = selected.residuals;
  return (
    <p>
      <span class="evidence">{rank > 0 ? `Rank ${rank} of the posterior` : 'Selected'}</span>{' '}
      {points.length > 0 &&
        `In these rows, correlations that should be equal differ by ${observed.estimate.toFixed(3)}, noise included.`}
    </p>
  );
}
