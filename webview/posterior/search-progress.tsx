import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { describeSymmetry } from '../../src/core/permutation/describe';
import { readFormatted } from '../../src/core/permutation/notation';
import { fixed } from '../../src/core/wording';
import { usePaced } from '../controls/paced';
import { Plot } from '../plots/plot';
import { scoreChart } from '../plots/trace-charts';
import type { Scene } from '../scene';

/** A running search's best permutation so far, and how its score has risen. */
export function SearchProgress({ state, view }: Pick<Scene, 'state' | 'view'>): JSX.Element {
  const { best, variables } = state.jobs.search ?? {};
  const trace = usePaced(state.jobs.search?.trace);
  const chart = useMemo(
    () => (trace && trace.length > 1 ? scoreChart(trace, view.isLogAxis) : undefined),
    [trace, view.isLogAxis],
  );
  const isTraceElsewhere = view.tab === 'checks' && state.result;
  return (
    <>
      {best && variables && (
        <p class="best-so-far">
          Best permutation so far (log posterior {fixed(best.logPosterior, 1)}):{' '}
          {describeSymmetry(readFormatted(best.permutation, variables.length), variables)}
        </p>
      )}
      {chart && !isTraceElsewhere && <Plot chart={chart} />}
    </>
  );
}

/** Stands where the posterior will, while a preliminary result is on show. */
export function PendingPosterior({ scene }: { scene: Scene }): JSX.Element {
  return (
    <section class="part-of-page" aria-label="Search in progress">
      <p>
        <strong>The most probable single permutation</strong> is still being sought.
      </p>
      <SearchProgress state={scene.state} view={scene.view} />
    </section>
  );
}
