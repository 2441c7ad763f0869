import { useMemo } from 'preact/hooks';
import { pairStems } from '../../src/core/names/labels';
import type { Signs } from '../../src/core/permutation/signed';
import type { Symmetry } from '../../src/core/symmetry/symmetry';
import { withSigns } from '../matrices';
import type { Scene } from '../scene';
import { OPPOSED, REVERSED } from '../shape/pattern';
import type { Subject } from '../subject';
import type { HeatmapSet } from './kinds';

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
  /** −1 for each variable that is drawn negated. */
  signs?: Signs;
  /** What the marks on the names mean. */
  key?: string;
}

function boundariesOf(sizes: readonly number[]): number[] {
  let place = 0;
  const ends = sizes.map((size) => (place += size)).slice(0, -1);
  const kept = ends.filter((_, k) => sizes[k] > 1);
  return kept.length > MOST_BOUNDARIES ? [] : kept;
}

/** In the pattern's order the reversed variables are negated, so that it shows. In the file's, all is as it was read. */
export function variableAxes(
  names: readonly string[],
  subject: Subject,
  isInPatternOrder: boolean,
): Axes {
  const { symmetry, signs } = subject;
  const pattern = isInPatternOrder ? subject.pattern : undefined;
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
  const { marks } = subject.pattern;
  const marked = (name: string, i: number): string =>
    marks[i] === REVERSED && !pattern ? `${name} (${REVERSED})` : marks[i] + name;
  const key = [
    signs &&
      (pattern
        ? `${REVERSED} marks a reversed variable, drawn negated.`
        : `(${REVERSED}) marks a reversed variable.`),
    marks.includes(OPPOSED) && `${OPPOSED} marks a variable that can change sign.`,
  ];
  return {
    ...{ names: names.map(marked), labels: labels.map(marked), bands, order, boundaries, symmetry },
    variableOf: (index) => index,
    signs: pattern && signs,
    key: key.filter(Boolean).join(' '),
  };
}

export function useVariableAxes({ labels, selected, isInPatternOrder }: Scene): Axes {
  return useMemo(
    () => variableAxes(labels, selected, isInPatternOrder),
    [labels, selected, isInPatternOrder],
  );
}

/** Covariances or correlations, with the signs that the axes give their variables. */
export function asOnAxes(set: HeatmapSet, { symmetry, signs }: Axes): HeatmapSet {
  if (!symmetry?.isSigned) return set;
  return {
    ...set,
    layers: set.layers.map((layer) =>
      layer.matrix && signs ? { ...layer, matrix: withSigns(layer.matrix, signs) } : layer,
    ),
    // A change of sign can leave the range of the sample's entries, but not exceed their size.
    scale: { ...set.scale, kind: 'diverging', low: -set.scale.high },
  };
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
