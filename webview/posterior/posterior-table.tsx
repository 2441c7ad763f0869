import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { PosteriorTable as Posterior } from '../../src/analysis/result';
import { readFormatted } from '../../src/core/permutation/notation';
import { fixed, fromLogarithm, withCommas } from '../../src/core/wording';
import { PROBABILITY_HELP, showProbability, STATISTICS } from '../answer/statistics';
import { TextField } from '../controls/toolkit';
import { Term } from '../controls/tooltip';
import type { Scene } from '../scene';
import { differenceFrom, shortName } from '../views/model-names';
import { SelectableRows } from '../views/selectable-rows';

const MOST_ROWS = 500;
/** Naming a row takes time by its variables, so about this many are named at once, and more on scrolling. */
const NAMES_AT_ONCE = 5000;
const FEWEST_ROWS = 16;

type Row = Posterior['top'][number] & { rank: number };

interface Column {
  label: string;
  help: string;
  /** Ascending at the first click. */
  key: (row: Row) => number | string;
  show: (row: Row) => string;
}

function statusOf({ exact, groups, top }: Posterior): [label: string, help: string] {
  if (exact) return ['exact', `All ${withCommas(groups ?? 0)} cyclic groups were scored.`];
  if (top[0].probability !== null)
    return ['estimated', 'The probabilities are estimated by sampling.'];
  return ['ranking only', 'The best groups found. The search cannot vouch for probabilities.'];
}

export function PosteriorTable({
  scene,
  posterior,
  selected,
}: {
  scene: Scene;
  posterior: Posterior;
  selected: string;
}): JSX.Element {
  const { variables } = scene.result;
  const [best] = posterior.top;
  const [sort, setSort] = useState({ column: 0, direction: 1 });
  const [filter, setFilter] = useState('');
  const page = Math.max(FEWEST_ROWS, Math.floor(NAMES_AT_ONCE / variables.length));
  const [pages, setPages] = useState(1);

  const columns = useMemo((): Column[] => {
    const first = scene.read(best.permutation);
    const name = ({ permutation }: Row): string =>
      differenceFrom(first, readFormatted(permutation, variables.length), scene.labels) ??
      shortName(scene, permutation, 200);
    const weight: Omit<Column, 'key'> =
      best.probability === null
        ? {
            label: 'Bayes factor',
            help: 'How probable this symmetry is, relative to the best.',
            show: (row) => fromLogarithm(row.logPosterior - best.logPosterior),
          }
        : {
            label: 'Probability',
            help: PROBABILITY_HELP,
            show: (row) => showProbability(row.probability),
          };
    return [
      {
        label: '#',
        help: 'The rank, the most probable first.',
        key: (row) => row.rank,
        show: (row) => String(row.rank),
      },
      {
        label: 'Permutation',
        help: 'Each bracket is a cycle. A long permutation is given by the cycles in which it differs from the first.',
        key: (row) => row.permutation,
        show: name,
      },
      { ...weight, key: (row) => row.rank },
      { ...STATISTICS.parameters, key: (row) => row.parameters },
      { ...STATISTICS.n0, key: (row) => row.n0 },
      { ...STATISTICS.bic, key: (row) => row.bic ?? Infinity, show: (row) => fixed(row.bic, 1) },
    ];
  }, [posterior]);

  const rows = useMemo(() => {
    const moved = variablesMatching(filter, variables);
    const { key } = columns[sort.column];
    return posterior.top
      .map((row, k) => ({ ...row, rank: k + 1 }))
      .filter(
        (row) =>
          !moved || row.permutation.match(/\d+/g)?.some((number) => moved.has(Number(number) - 1)),
      )
      .sort((a, b) => sort.direction * (Number(key(a) > key(b)) - Number(key(a) < key(b))))
      .slice(0, Math.min(MOST_ROWS, pages * page))
      .map((row) => ({ value: row.permutation, cells: columns.map(({ show }) => show(row)) }));
  }, [columns, filter, sort, pages]);

  const [status, statusHelp] = statusOf(posterior);
  return (
    <section aria-label="Posterior">
      <div class="spread">
        <h2>
          Posterior{' '}
          <span class="muted">
            · <Term help={statusHelp}>{status}</Term>
          </span>
        </h2>
        <TextField
          label="Filter by variable"
          isBare
          placeholder="Filter by variable"
          help="Keeps the permutations that move this variable."
          value={filter}
          onInput={setFilter}
        />
      </div>
      <div
        class="scroller"
        onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
          if (scrollTop + 1.3 * clientHeight > scrollHeight && rows.length === pages * page)
            setPages(pages + 1);
        }}
      >
        <table class="posterior choices" role="grid">
          <thead>
            <tr>
              {columns.map(({ label, help }, column) => (
                <th
                  aria-sort={
                    column !== sort.column
                      ? 'none'
                      : sort.direction > 0 === (column !== 2)
                        ? 'ascending'
                        : 'descending'
                  }
                >
                  <button
                    data-help={help}
                    onClick={() =>
                      setSort({ column, direction: column === sort.column ? -sort.direction : 1 })
                    }
                  >
                    {label}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <SelectableRows rows={rows} selected={selected} onSelect={scene.select} />
        </table>
        {rows.length === 0 && <p class="muted">No listed permutation moves such a variable.</p>}
        {rows.length === MOST_ROWS && (
          <p class="muted">The first {MOST_ROWS} are shown. The export holds all.</p>
        )}
      </div>
    </section>
  );
}

/** A whole name, or else every name that holds the text. Undefined for no text. */
function variablesMatching(text: string, variables: readonly string[]): Set<number> | undefined {
  const wanted = text.trim().toLowerCase();
  if (wanted === '') return undefined;
  const names = variables.map((name) => name.toLowerCase());
  if (names.includes(wanted)) return new Set([names.indexOf(wanted)]);
  return new Set([...names.keys()].filter((i) => names[i].includes(wanted)));
}
