import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { SearchReport } from '../../src/analysis/result';
import { percent, rounded, withCommas } from '../../src/core/wording';
import { Figures } from '../controls/figures';
import { JobStatus } from '../controls/job-status';
import { usePaced } from '../controls/paced';
import { Checkbox } from '../controls/toolkit';
import { Plot } from '../plots/plot';
import { n0Chart, scoreChart } from '../plots/trace-charts';
import type { Scene } from '../scene';

const OPTIMIZERS: Record<SearchReport['optimizer'], string> = {
  auto: 'Independent chains, seeded by graph matching, annealed and polished, then sampled the posterior.',
  BF: 'Brute force scores every cyclic group once, so its probabilities are exact.',
  MH: 'One Metropolis–Hastings chain, which proposes one transposition at a time.',
  HC: 'Hill climbing, which takes the best transposition until none is better.',
};

function searchFigures(search: Partial<SearchReport>): [string, string, string][] {
  const { evaluations, seconds, seed, acceptanceRate, converged, agreement } = search;
  const all: [string, string, string | undefined][] = [
    [
      'Steps',
      'How many permutations were scored.',
      evaluations === undefined ? undefined : withCommas(evaluations),
    ],
    [
      'Seconds',
      'The time that the search took.',
      seconds === undefined ? undefined : rounded(seconds, 2),
    ],
    ['Seed', 'The same seed and number of iterations give the same result.', seed?.toString()],
    [
      'Acceptance rate',
      'The share of proposals that were taken. It is low where one symmetry stands out, and also where a chain is stuck.',
      acceptanceRate === undefined ? undefined : percent(acceptanceRate),
    ],
    [
      'Converged',
      'Whether no neighbour of the result is better.',
      converged === undefined ? undefined : converged ? 'yes' : 'no',
    ],
    [
      'Chains',
      'Probabilities are claimed only if independent chains give the same ones.',
      agreement && `${agreement.chains} ${agreement.agreed ? 'agree' : 'disagree'}`,
    ],
    [
      'Found the best',
      'How many chains came upon the best symmetry unaided.',
      agreement && `${agreement.reachedBest} of ${agreement.chains}`,
    ],
    [
      'Largest gap',
      "The farthest that one chain's probability lies from the chains' mean. Agreement needs 0.15 or less.",
      agreement && rounded(agreement.largestGap, 2),
    ],
    [
      'R-hat',
      "Gelman and Rubin's comparison of the chains' scores. Agreement needs 1.1 or less.",
      agreement && rounded(agreement.rHat, 3),
    ],
  ];
  return all.filter((item): item is [string, string, string] => item[2] !== undefined);
}

export function SearchView({ scene }: { scene: Scene }): JSX.Element {
  const { state, result, view, change } = scene;
  const live = state.jobs.search?.trace ? state.jobs.search : undefined;
  const search = live ?? result.search;
  const trace = usePaced(search?.trace);
  const rows = Math.min(...result.sample.groups.map(({ n }) => n));
  const charts = useMemo(
    () =>
      trace && trace.length > 1
        ? [scoreChart(trace, view.isLogAxis), n0Chart(trace, view.isLogAxis, rows)]
        : [],
    [trace, view.isLogAxis, rows],
  );
  if (!search && state.jobs.search) return <JobStatus state={state} task="search" />;
  if (!search) return <p class="muted">This symmetry was given, so there was no search.</p>;
  return (
    <>
      <p class="muted">
        {live ? `${live.phase}…` : result.search && OPTIMIZERS[result.search.optimizer]}
      </p>
      <Figures items={searchFigures(search)} />
      {charts.length > 0 && (
        <Checkbox
          label="Logarithmic steps"
          checked={view.isLogAxis}
          onChange={(isLogAxis) => change({ isLogAxis })}
        />
      )}
      <div class="columns">
        {charts.map((chart) => (
          <Plot chart={chart} />
        ))}
      </div>
    </>
  );
}
