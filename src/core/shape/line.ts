import { buildMatrix } from '../matrix/square-matrix';
import { identity } from '../permutation/permutation';
import { signed } from '../permutation/signed';
import { preserves } from '../symmetry/colouring';
import type { Symmetry } from '../symmetry/symmetry';
import type { Closeness, Piece } from './piece';
import type { Series } from './series';

/** Three numbered variables read backwards are one pair. */
const FEWEST_NUMBERED = 4;
/** Any two pairs can be chained, so it takes three for a chain to mean something. */
const SHORTEST_CHAIN = 6;

/** Sequences that can be read backwards, ordered by their names or else by their correlations. */
export function asLine(
  symmetry: Symmetry,
  series: readonly Series[],
  closeness: Closeness,
): Piece | undefined {
  for (const { rows } of series) {
    const line = lineOf(symmetry, rows, 3);
    if (line && line.rows.flat().length >= FEWEST_NUMBERED) return line;
  }
  return lineOf(symmetry, chainsOf(symmetry, closeness), SHORTEST_CHAIN);
}

/** The symmetry must reverse all the sequences at once, and may besides only reorder them whole. */
function lineOf(symmetry: Symmetry, all: number[][], shortest: number): Piece | undefined {
  const moved = new Set(symmetry.orbits.filter(({ length }) => length > 1).flat());
  const rows = all.filter((row) => row.some((x) => moved.has(x)));
  const covered = rows.flat().filter((x) => moved.has(x)).length;
  if (covered < moved.size || rows.some(({ length }) => length < shortest)) return undefined;
  const reversal = identity(symmetry.size);
  for (const row of rows) row.forEach((x, k) => (reversal[x] = row[row.length - 1 - k]));
  const readings = new Set(rows.flatMap((row) => [row.join(), row.toReversed().join()]));
  const keepsOrder = symmetry.permutations.every((images) =>
    rows.every((row) => readings.has(row.map((x) => images[x]).join())),
  );
  if (!keepsOrder || !preserves(symmetry.colouring, signed(reversal))) return undefined;
  return { kind: 'line', rows, swaps: symmetry.orbits.some(({ length }) => length > 2) };
}

/** The paths along which two variables are linked if each is among the other's two closest. */
function chainsOf(symmetry: Symmetry, closeness: Closeness): number[][] {
  const { size, data } = symmetry.project(
    buildMatrix(symmetry.size, (x, y) => Math.abs(closeness(x, y))),
  );
  const closest = Array.from({ length: size }, (_, x) => {
    const nearer = (y: number, than: number): boolean =>
      than < 0 || data[x * size + y] > data[x * size + than];
    let [first, second] = [-1, -1];
    for (let y = 0; y < size; y++) {
      if (y !== x && nearer(y, second))
        [first, second] = nearer(y, first) ? [y, first] : [first, y];
    }
    return [first, second].filter((y) => y >= 0);
  });
  const links = closest.map((own, x) => own.filter((y) => closest[y].includes(x)));
  const seen = new Set<number>();
  const chains: number[][] = [];
  links.forEach(({ length }, end) => {
    if (length !== 1 || seen.has(end)) return;
    const chain: number[] = [];
    for (let x: number | undefined = end; x !== undefined; x = links[x].find((y) => !seen.has(y))) {
      seen.add(x);
      chain.push(x);
    }
    if (fallsAway(chain, (x, y) => data[x * size + y])) chains.push(chain);
  });
  return chains;
}

/** Whether all that lie three or more steps apart are less like neighbours than like next neighbours. A path through a web fails. */
function fallsAway(chain: readonly number[], closeness: Closeness): boolean {
  const atLag = (lag: number): number =>
    chain.slice(lag).reduce((sum, x, k) => sum + closeness(chain[k], x), 0) / (chain.length - lag);
  const halfway = (atLag(1) + atLag(2)) / 2;
  return chain.every((x, k) => chain.slice(k + 3).every((y) => closeness(x, y) < halfway));
}
