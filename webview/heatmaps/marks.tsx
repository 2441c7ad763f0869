import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useTheme } from '../plots/colours';
import type { Geometry } from './geometry';

/** Places on the axes. */
export type Cell = readonly [row: number, column: number];

export interface Marking {
  /** Whether the row and the column at each place are lit. Empty when none is. */
  lit: readonly boolean[];
  /** The places at which a new run of the pattern starts. */
  boundaries: readonly number[];
  pointed?: Cell;
  /** The cells that the symmetry makes equal to it. */
  equal: readonly Cell[];
}

/** The selection, on a canvas over the heatmap, so that changing it does not draw the plot again. */
export function Marks({
  geometry,
  marking,
}: {
  geometry: Geometry;
  marking: Marking;
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  const { left, top, side, x, y } = geometry;

  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    context.canvas.width = context.canvas.height = Math.round(side * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    const [width, height] = [x, y].map(([first, last]) => side / (last - first + 1));
    const across = (place: number): number => (place - x[0]) * width;
    const down = (place: number): number => (place - y[0]) * height;

    context.fillStyle = theme.background;
    if (marking.lit.length > 0) {
      context.globalAlpha = 0.78;
      context.fillRect(0, 0, side, side);
      marking.lit.forEach((isLit, place) => {
        if (!isLit) return;
        context.clearRect(across(place) - 0.25, 0, width + 0.5, side);
        context.clearRect(0, down(place) - 0.25, side, height + 0.5);
      });
    }
    const rule = (place: number, thickness: number): void => {
      context.fillRect(across(place) - thickness / 2, 0, thickness, side);
      context.fillRect(0, down(place) - thickness / 2, side, thickness);
    };
    context.fillStyle = theme.text;
    context.globalAlpha = marking.lit.length > 0 ? 0.08 : 0.25;
    for (const place of marking.boundaries) rule(place, 1);
    context.globalAlpha = 0.8;
    const edges = [...marking.lit, false].flatMap((isLit, place) =>
      isLit === (place > 0 && marking.lit[place - 1]) ? [] : place,
    );
    if (edges.length * 8 < side) for (const place of edges) rule(place, 1);
    // Black under white shows on any colour.
    context.globalAlpha = 1;
    const outline = (cells: readonly Cell[], thickness: number): void => {
      const inset = width > 12 ? thickness : 0;
      for (const [colour, lineWidth] of [
        ['#000', thickness + 2],
        ['#fff', thickness],
      ] as const) {
        Object.assign(context, { strokeStyle: colour, lineWidth });
        context.beginPath();
        for (const [row, column] of cells)
          context.rect(
            across(column) + inset,
            down(row) + inset,
            width - 2 * inset,
            height - 2 * inset,
          );
        context.stroke();
      }
    };
    outline(marking.equal, 1);
    outline(marking.pointed ? [marking.pointed] : [], 2);
  }, [marking, theme, side, ...x, ...y]);

  return (
    <canvas
      ref={canvas}
      class="marks"
      style={{ left: `${left}px`, top: `${top}px`, width: `${side}px`, height: `${side}px` }}
    />
  );
}
