import type { JSX } from 'preact';
import type { Scene } from '../scene';
import { CompareView } from './compare-view';
import { SearchView } from './search-view';
import { SensitivityView } from './sensitivity-view';

const CHECKS = [
  ['The search', SearchView],
  ['The prior', SensitivityView],
  ['Two symmetries side by side', CompareView],
] as const;

export function ChecksView({ scene }: { scene: Scene }): JSX.Element {
  return (
    <>
      {CHECKS.map(([title, View]) => (
        <section class="part-of-page" aria-label={title}>
          <h2>{title}</h2>
          <View scene={scene} />
        </section>
      ))}
    </>
  );
}
