import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { counted, rounded } from '../../src/core/wording';
import { Button } from '../controls/toolkit';
import { useTheme } from '../plots/colours';
import { useWidth } from '../plots/figure';
import type { Axes } from './axes';
import { marginOf, type Zoom } from './geometry';
import { Heatmap } from './heatmap';
import type { HeatmapSet } from './kinds';
import type { Cell, Marking } from './marks';
import { colourStops, type Scale } from './scale';

const GAP = 12;
const SIDE_BY_SIDE_FROM = 400;

/** Heatmaps side by side, with one scale, one pointer and one zoom. */
export function HeatmapRow(props: {
  set: HeatmapSet;
  axes: Axes;
  lit: readonly number[];
  onToggle: (variable: number) => void;
}): JSX.Element {
  const { set, axes, lit, onToggle } = props;
  const { layers, scale, note } = set;
  const { names, order, boundaries, symmetry } = axes;
  const size = names.length;
  const [pointing, setPointing] = useState<Cell>();
  const [zoom, setZoom] = useState<Zoom>();
  useEffect(() => setZoom(undefined), [size]);
  const pointed = pointing?.every((place) => place < size) ? pointing : undefined;

  const row = useRef<HTMLDivElement>(null);
  const width = useWidth(row);
  const margin = useMemo(() => marginOf(axes, width), [axes, width]);
  const isSideBySide = layers.length === 2 && width >= SIDE_BY_SIDE_FROM;
  const isSharing = isSideBySide && layers[0].matrix !== undefined;
  const side = Math.floor((width - GAP - (isSharing ? margin.width : 0)) / 2);

  const classOf = pointed && symmetry?.generators.length ? symmetry.colouring.classOf : undefined;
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
      matrix ? rounded(matrix.data[i * size + j] || 0) : [],
    );
    const signOf = classOf && symmetry?.colouring.signOf;
    const signs = marking.equal.map(([row, column]) => {
      const [x, y] = [order[row], order[column]];
      return (signOf?.[x * size + y] ?? 1) * (axes.signs?.[x] ?? 1) * (axes.signs?.[y] ?? 1);
    });
    const how = signs.includes(0) ? 'zero' : new Set(signs).size > 1 ? 'equal up to sign' : 'equal';
    const equal =
      signs.length > 1 ? ` The symmetry makes ${counted(signs.length, 'cell')} ${how}.` : '';
    return `${names[i]} × ${names[j]}: ${values.join(' | ')}.${equal}`;
  };
  return (
    <div class="heatmaps" ref={row}>
      <div
        class="layers"
        style={{
          gap: `${GAP}px`,
          gridTemplateColumns: isSideBySide ? `minmax(0, 1fr) ${side}px` : undefined,
        }}
      >
        {width > 0 &&
          layers.map(({ title, matrix, absence }, k) =>
            matrix ? (
              <Heatmap
                key={k}
                spec={{
                  title,
                  matrix,
                  scale,
                  axes,
                  frame: { axes, margin, zoom, hasRowLabels: k === 0 || !isSharing },
                }}
                marking={marking}
                onPoint={(cell) =>
                  setPointing((old) => (String(old) === String(cell) ? old : cell))
                }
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
      {(note ?? axes.key) && <p class="muted">{[note, axes.key].join(' ')}</p>}
    </div>
  );
}

function ColourBar({ scale }: { scale: Scale }): JSX.Element {
  const stops = colourStops(scale, useTheme()).map(
    ([place, colour]) => `${colour} ${100 * place}%`,
  );
  return (
    <div class="colour-bar">
      {rounded(scale.low, scale.isUnit ? 2 : 3)}
      <span style={{ background: `linear-gradient(to right, ${stops.join(', ')})` }} />
      {rounded(scale.high, scale.isUnit ? 2 : 3)}
    </div>
  );
}
