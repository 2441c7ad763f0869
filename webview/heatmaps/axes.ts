import { useMemo } from 'preact/hooks';
import { pairStems } from '../../src/core/names/labels';
import type { Symmetry } from '../../src/core/symmetry/symmetry';
import type { Scene } from '../scene';
import type { Pattern } from '../shape/pattern';

/** Past this many, lines between the runs would hide the cells. */
const MOST_BOUNDARIES = 30;
/** With fewer pairs than this, the names are clearer whole. */
const FEWEST_BANDED = 4;

/** Places on an axis whose names share a part, which is then written once. */
export interface Band {
  text: string;
  first: number;
  last: number;
}

/** What the rows and columns of a heatmap stand for. */
export interface Axes {
  names: readonly string[];
  /** What is written at each: its name, less what its band says. */
  labels: readonly string[];
  bands: readonly Band[];
  order: readonly number[];
  boundaries: readonly number[];
  /** The variable behind each row, for lighting it. */
  variableOf: (index: number) => number;
  /** The group whose equal cells are marked. */
  symmetry?: Symmetry;
}

function boundariesOf(sizes: readonly number[]): number[] {
  let place = 0;
  const ends = sizes.map((size) => (place += size)).slice(0, -1);
  const kept = ends.filter((_, k) => sizes[k] > 1);
  return kept.length > MOST_BOUNDARIES ? [] : kept;
}

/** @param pattern gives the order; with none, it is that of the file */
export function variableAxes(
  names: readonly string[],
  symmetry: Symmetry,
  pattern: Pattern | undefined,
): Axes {
  const order = pattern?.runs.flat() ?? [...names.keys()];
  const labels = [...names];
  const pairs = pattern?.pieces.find(
    ({ kind, rows }) => kind === 'pairs' && rows.length >= FEWEST_BANDED,
  )?.rows;
  const named = pairs && pairStems(pairs, names);
  named?.stems.forEach((stem, k) => stem && pairs?.[k].forEach((i) => (labels[i] = stem)));
  const bands = (named?.sides ?? []).flatMap((text, side) => {
    if (!pairs) return [];
    const first = order.indexOf(pairs[0][side]);
    return { text, first, last: first + pairs.length - 1 };
  });
  const boundaries = boundariesOf(pattern?.runs.map(({ length }) => length) ?? []);
  return { names, labels, bands, order, boundaries, variableOf: (index) => index, symmetry };
}

export function useVariableAxes({ labels, selected, drawn, isInPatternOrder }: Scene): Axes {
  return useMemo(
    () => variableAxes(labels, selected.symmetry, isInPatternOrder ? drawn.pattern : undefined),
    [labels, selected, drawn, isInPatternOrder],
  );
}

/** Each wave is named after its block and the first variable of its orbit. */
export function waveAxes({ labels, selected }: Scene): Axes {
  const basis = selected.symmetry.blocks.basis();
  const names = basis.map(({ block, support }) => `${block + 1}: ${labels[support[0]]}`);
  const sizes = new Map<number, number>();
  for (const { block } of basis) sizes.set(block, 1 + (sizes.get(block) ?? 0));
  return {
    ...{ names, labels: names, bands: [], order: [...basis.keys()] },
    boundaries: boundariesOf([...sizes.values()]),
    variableOf: (index) => basis[index].support[0],
  };
}
