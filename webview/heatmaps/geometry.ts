import { abridge } from '../../src/core/names/labels';
import { textWidth } from '../plots/text-width';
import type { Axes } from './axes';

export const LABEL_GAP = 5;
export const BAND_WIDTH = 18;
const LETTER_WIDTH = 5.6;
const LABEL_HEIGHT = 11.5;
const LARGEST_SIDE = 420;
const LARGEST_CELL = 72;
/** Of a row of heatmaps, the share that its names may take; but no more pixels than `WIDEST_LABEL`. */
const LABEL_SHARE = 0.22;
const WIDEST_LABEL = 170;

/** The first and last places shown on each axis. */
export interface Zoom {
  x: [number, number];
  y: [number, number];
}

/** The room that an axis's labels get. */
export interface Margin {
  /** In pixels, with their band. */
  width: number;
  /** In letters. */
  longest: number;
}

/** Where the cells lie in a plot of this width. The marks are drawn by it too. */
export interface Geometry extends Zoom {
  left: number;
  top: number;
  bottom: number;
  side: number;
  columnLabels: 'level' | 'upright' | 'none';
}

export function marginOf(
  { labels, bands }: Pick<Axes, 'labels' | 'bands'>,
  rowWidth: number,
): Margin {
  const band = bands.length > 0 ? BAND_WIDTH : 0;
  const room = Math.min(WIDEST_LABEL, LABEL_SHARE * rowWidth) - band;
  const longest = Math.max(8, Math.floor(room / LETTER_WIDTH));
  const widest = labels.toSorted((a, b) => b.length - a.length).slice(0, 20);
  const width = textWidth(...widest.map((label) => abridge(label, longest)));
  return { width: width + band + LABEL_GAP + 2, longest };
}

export interface Frame {
  axes: Axes;
  margin: Margin;
  /** A heatmap that stands beside another shares that one's. */
  hasRowLabels: boolean;
  zoom?: Zoom;
}

export function geometryOf({ axes, margin, hasRowLabels, zoom }: Frame, width: number): Geometry {
  const size = axes.order.length;
  const left = hasRowLabels ? margin.width : 0;
  const side = Math.max(40, Math.min(LARGEST_SIDE, LARGEST_CELL * size, width - left - 2));
  const whole: [number, number] = [0, size - 1];
  const band = axes.bands.length > 0 ? BAND_WIDTH : 0;
  // Where only some names fit, those of the columns would only repeat those of the rows.
  const isCrowded = size * LABEL_HEIGHT > side && !zoom;
  const isLevel = side / size >= margin.width - band;
  const columnLabels = isCrowded ? 'none' : isLevel ? 'level' : 'upright';
  const bottom = { none: band + 4, level: band + 22, upright: margin.width }[columnLabels];
  return { x: whole, y: whole, ...zoom, left, top: 2, bottom, side, columnLabels };
}

export function labelledPlaces([first, last]: [number, number], side: number): number[] {
  const crowding = ((last - first + 1) * LABEL_HEIGHT) / side;
  // Where only some names fit they are landmarks, and get room.
  const step = crowding <= 1 ? 1 : Math.ceil(1.3 * crowding);
  const places = [];
  for (let place = first + (step >> 1); place <= last; place += step) places.push(place);
  return places;
}
