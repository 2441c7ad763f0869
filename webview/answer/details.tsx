import type { JSX } from 'preact';
import { withCommas } from '../../src/core/wording';
import type { Scene } from '../scene';

/** What the selected symmetry saves, where it breaks, and the way to its faults. */
export function Details({ scene }: { scene: Scene }): JSX.Element | null {
  const { result, selected, model, change } = scene;
  const { candidate } = model;
  // With no symmetry they are the answer, and stand under the headline.
  if (!candidate || selected.isNoSymmetry) return null;
  const size = result.variables.length;
  const unrestricted = (result.sample.groups.length * size * (size + 1)) / 2;
  const sentences = [
    `It leaves ${withCommas(candidate.parameters)} of the covariance’s ${withCommas(unrestricted)} parameters${candidate.fromNames ? ', and the names suggest it' : ''}.`,
    ...candidate.details,
  ];
  return (
    <p class="muted details">
      {sentences.join(' ')}{' '}
      {candidate.kind !== 'none' && (
        <button class="link" onClick={() => change({ tab: 'asymmetry' })}>
          See which values break it
        </button>
      )}
    </p>
  );
}
