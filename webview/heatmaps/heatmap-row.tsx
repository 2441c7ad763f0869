import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { colourEntries } from '../../src/core/symmetry/colouring';
import type { Cycle, Permutation } from '../../src/core/permutation/permutation';
import { counted, rounded } from '../../src/core/wording';
import { Button } from '../controls/toolkit';
import { useTheme } from '../plots/colours';
import { Heatmap } from './heatmap';
import type { Zoom } from './heatmap-chart';
import type { HeatmapSet } from './kinds';
import type { Cell, Marking } from './marks';
import { colourStops, type Scale } from './scale';

/** Past this many, lines between the cycles would hide the cells. */
const MOST_BOUNDARIES = 30;

/** What the rows and columns of a heatmap stand for. */
export interface Axes {
  names: readonly string[];
  order: readonly number[];
  boundaries: readonly number[];
  /** The variable behind each row, for lighting its cycle. */
  variableOf: (index: number) => number;
  /** Of the group whose equal cells are marked. */
  generators: readonly Permutation[];
}

export function boundariesOf(sizes: readonly number[]): number[] {
  let place = 0;
  const ends = sizes.map((size) => (place += size)).slice(0, -1);
  const kept = ends.filter((_, k) => sizes[k] > 1);
  return kept.length > MOST_BOUNDARIES ? [] : kept;
}

/** Heatmaps side by side, with one scale, one pointer and one zoom. */
export function HeatmapRow(props: {
  set: HeatmapSet;
  axes: Axes;
  lit: Cycle;
  onToggle: (variable: number) => void;
}): JSX.Element {
  const { set, axes, lit, onToggle } = props;
  const { layers, scale, note } = set;
  const { names, order, boundaries, generators } = axes;
  const size = names.length;
  const [pointing, setPointing] = useState<Cell>();
  const [zoom, setZoom] = useState<Zoom>();
  useEffect(() => setZoom(undefined), [size]);
  const pointed = pointing?.every((place) => place < size) ? pointing : undefined;

  const hasPointed = pointed !== undefined;
  const classOf = useMemo(
    () =>
      hasPointed && generators.length > 0
        ? colourEntries(generators, generators[0].length).classOf
        : undefined,
    [generators, hasPointed],
  );
  const marking = useMemo((): Marking => {
    const equal: Cell[] = [];
    if (pointed && classOf) {
      const colour = classOf[order[pointed[0]] * size + order[pointed[1]]];
      for (let row = 0; row < size; row++)
        for (let column = 0; column < size; column++)
          if (classOf[order[row] * size + order[column]] === colour) equal.push([row, column]);
    }
    const members = new Set(lit);
    const litPlaces =
      lit.length > 0 ? order.map((index) => members.has(axes.variableOf(index))) : [];
    return { lit: litPlaces, boundaries, pointed, equal };
  }, [axes, lit, pointed, classOf]);

  const describe = ([i, j]: number[]): string => {
    const values = layers.flatMap(({ matrix }) =>
      matrix ? rounded(matrix.data[i * size + j]) : [],
    );
    const equal =
      marking.equal.length > 1
        ? ` The symmetry makes ${counted(marking.equal.length, 'cell')} equal.`
        : '';
    return `${names[i]} × ${names[j]}: ${values.join(' | ')}.${equal}`;
  };
  return (
    <div class="heatmaps">
      <div class="columns">
        {layers.map(({ title, matrix, absence }, k) =>
          matrix ? (
            <Heatmap
              key={k}
              spec={{ title, matrix, scale, order, names, zoom }}
              marking={marking}
              onPoint={(cell) => setPointing((old) => (String(old) === String(cell) ? old : cell))}
              onChoose={([row]) => onToggle(axes.variableOf(order[row]))}
              onZoom={setZoom}
            />
          ) : (
            <p class="absence">{absence}</p>
          ),
        )}
      </div>
      {layers.some(({ matrix }) => matrix) && (
        <div class="legend">
          {scale.kind !== 'classes' && <ColourBar scale={scale} />}
          {zoom && <Button onClick={() => setZoom(undefined)}>Reset zoom</Button>}
          <p class={`readout ${pointed ? '' : 'muted'}`} aria-live="polite">
            {pointed
              ? describe(pointed.map((place) => order[place]))
              : 'Point at a cell to read it. Drag to zoom.'}
          </p>
        </div>
      )}
      {note && <p class="muted">{note}</p>}
    </div>
  );
}

function ColourBar({ scale }: { scale: Scale }): JSX.Element {
  const stops = colourStops(scale, useTheme()).map(
    ([place, colour]) => `${colour} ${100 * place}%`,
  );
  return (
    <div class="colour-bar">
      {rounded(scale.low, 3)}
      <span style={{ background: `linear-gradient(to right, ${stops.join(', ')})` }} />
      {rounded(scale.high, 3)}
    </div>
  );
}
